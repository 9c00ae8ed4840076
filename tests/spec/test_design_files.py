import pytest

import gearcad

CLEAN = 'module = 2.5\nteeth = 24\nface_width = 20\ntitle = "Zobnik čšž"\n'


@pytest.fixture
def load(tmp_path):
    def saved_and_loaded(data, **keys):
        (tmp_path / "idler.toml").write_bytes(data.encode() if isinstance(data, str) else data)
        return gearcad.load(tmp_path / "idler.toml", **keys)

    return saved_and_loaded


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1250"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("module", "Module").replace("face_width", '"Face Width"'),
        CLEAN.replace("2.5", '"2,5 mm"').replace("24", "24.0"),
        "format = 1\n" + CLEAN,
    ],
)
def test_a_file_as_people_save_it_reads_like_the_clean_one(load, data):
    assert load(data) == load(CLEAN)
    assert load(data).name == "idler"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (CLEAN.replace("2.5", "2,5"), r"line 1.*decimal point.*module = 2\.5"),
        (CLEAN + "hand = left", r'straight quotes.*hand = "left"'),
        (CLEAN + "keyway = True", "keyway = true"),
        (CLEAN + "teeth = 25", "twice"),
        (CLEAN + "Teeth = 25", "twice"),
        (CLEAN + "[pinon]\nteeth = 9", "Did you mean pinion"),
        (CLEAN + "[vary]\nbore = [5]", "gearcad family"),
        ((CLEAN + 'author = "Müller, Čeh"\n# ').encode() + b"\xe8", "line 6.*not UTF-8"),
        ("format = 2\n" + CLEAN, "reads format 1"),
        (CLEAN + "#" * 2**20, "larger than 1 MB"),
        (b"\x89PNG\0\0\0\x01" * 5, "text"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_the_message_names_the_cause(load, data, message):
    with pytest.raises(gearcad.DesignError, match=message):
        load(data)


def test_keys_override_the_file_and_its_rival_keys(load):
    gear = load(CLEAN, face_width=30, diametral_pitch=10)["gear"]
    assert (gear.face_width, gear.module) == (30, 2.54)


def test_a_table_holds_for_one_gear_and_the_hand_follows(load):
    tables = "[pinion]\nteeth = 20\nface_width = 25\n[wheel]\nteeth = 60\n"
    top = 'module = 2\nface_width = 20\nhelix_angle = 10\nhand = "left"\ncenter_distance = 81.5\n'
    design = load(top + tables)
    assert [(g.face_width, g.hand) for g in design] == [(25, "left"), (20, "right")]
    ring = load(top + tables, kind="internal", centre_distance=40.6)["wheel"]
    assert ring.hand == "left"


def test_a_doubtful_code_page_gets_a_warning(load):
    with pytest.warns(UserWarning, match="does not say its encoding"):
        load(CLEAN.replace("Zobnik čšž", "Шестерня ведущая").encode("cp1251"))
