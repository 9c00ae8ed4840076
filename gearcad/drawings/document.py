"""A DXF document that opens everywhere, and its bytes."""

import io
from threading import Lock

import ezdxf
from ezdxf.document import Drawing

from gearcad.drawings.quick_tags import written_quickly

TEMPLATE = "TEMPLATE"  # the group of the entities that come from a company's frame
_OPTIONS = Lock()


def new_document(inch: bool = False) -> Drawing:
    document = ezdxf.new("R2010", units=1 if inch else 4)
    document.header["$MEASUREMENT"] = int(not inch)
    return document


def set_extents(document: Drawing, low: tuple[float, float], high: tuple[float, float]) -> None:
    """In the header too, to which ezdxf does not copy a corner at the origin."""
    space = document.modelspace()
    document.header["$EXTMIN"] = space.dxf.extmin = (*low, 0)
    document.header["$EXTMAX"] = space.dxf.extmax = (*high, 0)


def dxf_bytes(document: Drawing) -> bytes:
    """The same bytes for the same drawing: no time, no random identity, no order of a set."""
    document.classes.add_required_classes(document.dxfversion)
    document.classes.classes = dict(sorted(document.classes.classes.items()))
    document.ezdxf_metadata()["CREATED_BY_EZDXF"] = ezdxf.__version__
    stream = io.StringIO()
    with _OPTIONS, written_quickly(document, len(document.groups.get(TEMPLATE) or ())):
        before = ezdxf.options.write_fixed_meta_data_for_testing
        ezdxf.options.write_fixed_meta_data_for_testing = True
        try:
            document.write(stream)
        finally:
            ezdxf.options.write_fixed_meta_data_for_testing = before
    return document.encode(stream.getvalue())
