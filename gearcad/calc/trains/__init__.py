"""The arrangements of gears: alone, as a pair, as a planetary set, and on one apex."""
