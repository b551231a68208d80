"""Files as exporters write them and as disks leave them."""

import re
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ifcstatics
from ifcstatics.files import container, step
from tests.plugin.support import STRONG, assert_only_added, checked, edited, only_finding, sleeper_file


def assert_read_and_kept(path, name="Sleeper 1"):
    finding = only_finding(path, STRONG | {"select": "IfcBuildingElementProxy", "Kind": "sleeper"})
    assert (finding.status, finding.elements[0].name) == ("PASS", name)
    assert finding.geometry["Length"] == pytest.approx(2.6)
    output = checked(path, STRONG)
    assert_only_added(path.read_bytes(), output.read_bytes())
    assert checked(output, STRONG).read_bytes() == output.read_bytes()
    return output.read_bytes()


@pytest.mark.parametrize(
    "header",
    ["IFC4X1", "IFC4X2", "IFC4X3", "IFC4X3_RC1", "IFC4X3_RC4", "IFC4X3_ADD1", "IFC4X3_TC1", "ifc4x3_add2"],
)
def test_every_later_header(tmp_path, header):
    assert_read_and_kept(edited(sleeper_file(tmp_path), b"(('IFC4'))", f"(('{header}'))".encode()))


@pytest.mark.parametrize(
    ("raw", "name"),
    [
        ("Schwelle Süd".encode(), "Schwelle Süd"),
        ("Schwelle Süd".encode("latin-1"), "Schwelle Süd"),
        (rb"podk\X2\0142\X0\ad \X\FC \S\|", "podkład ü ü"),
        (rb"Sleeper \X2\D83DDE00\X0\ ", "Sleeper 😀 "),
        (rb"C:\temp\Sleeper", r"C:\temp\Sleeper"),
        (b"Sleeper ''); #1=X(/* ENDSEC; nan, #99999999999", "Sleeper '); #1=X(/* ENDSEC; nan, #99999999999"),
    ],
)
def test_names_in_any_encoding(tmp_path, raw, name):
    assert_read_and_kept(edited(sleeper_file(tmp_path), b"Sleeper 1", raw), name)


def test_a_units_factor_without_its_type(tmp_path):
    foot = b"#900=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#901=IFCMEASUREWITHUNIT(0.3048,#900);"
    foot += b"#902=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);"
    path = edited(
        sleeper_file(tmp_path),
        b"IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
        b"IFCCONVERSIONBASEDUNIT(#902,.LENGTHUNIT.,'foot',#901);" + foot,
    )
    finding = only_finding(path, {"select": "IfcElement", "Kind": "sleeper"})
    assert finding.geometry["Length"] == pytest.approx(2.6 * 0.3048)


def test_bom_crlf_comments_and_unknown_entities_survive(tmp_path):
    extras = b"DATA;\n/* it's a comment; ( */\n#9000=IFCFROMTHEFUTURE('x',#9500);"
    extras += b"\n#9001=IFCDIRECTION((nan,1.#INF));"
    path = edited(edited(sleeper_file(tmp_path), b"DATA;", extras), b"\n", b"\r\n")
    path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes())
    output = assert_read_and_kept(path)
    assert "IFCFROMTHEFUTURE" in ifcstatics.check(path).models[0].notes[0]
    assert not re.search(rb"[^\r]\n", output)
    assert b"#9500=" not in output and b"#9501=" in output


@pytest.mark.parametrize(
    "damage", [(b"(0.15,0.2)", b"(0.15,nan)"), (b"IFCPOLYLINE((", b"IFCPOLYLINE((#7777,")]
)
def test_a_body_with_a_damaged_point_is_not_measured(tmp_path, damage):
    finding = only_finding(edited(sleeper_file(tmp_path), *damage), STRONG)
    assert finding.status == "INCOMPLETE" and "not measured" in finding.checks[0].message


def test_a_body_with_an_entity_defined_twice_is_not_measured(tmp_path):
    path = sleeper_file(tmp_path)
    corner = re.search(rb"#\d+=IFCCARTESIANPOINT\(\(0.15,0.2\)\);", path.read_bytes())[0]
    finding = only_finding(edited(path, corner, corner + corner.replace(b"0.2", b"0.4")), STRONG)
    assert finding.status == "INCOMPLETE" and "defined twice" in finding.checks[0].message


@given(share=st.floats(0, 0.99))
def test_a_file_cut_anywhere_is_refused(tmp_path, share):
    path = sleeper_file(tmp_path)
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    with pytest.raises(ifcstatics.ModelError, match="cut short"):
        ifcstatics.check(path)


def zipped(path, **members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return path


def test_an_archive_keeps_its_other_members(tmp_path):
    model = sleeper_file(tmp_path).read_bytes()
    output = checked(zipped(tmp_path / "track.IFCZIP", notes_txt=b"keep", TRACK_IFC=model), STRONG)
    assert output.name == "track.checked.ifczip"
    with zipfile.ZipFile(output) as archive:
        assert archive.read("notes.txt") == b"keep"
        assert_only_added(model, archive.read("TRACK.IFC"))


@pytest.mark.parametrize(
    ("members", "cause"), [({"a_ifc": "", "b_ifc": ""}, "a.ifc, b.ifc"), ({"a_txt": ""}, "only a.txt")]
)
def test_an_archive_without_one_model_says_what_it_holds(tmp_path, members, cause):
    with pytest.raises(ifcstatics.ModelError, match=cause):
        ifcstatics.check(zipped(tmp_path / "a.ifczip", **members))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<?xml version='1.0'?><ifcXML/>", "ifcXML is not read"),
        ("ISO-10303-21;".encode("utf-16"), "UTF-16"),
        (b"\x89PNG\r\n", "not an IFC file"),
        (b"PK\x03\x04 cut", "archive is cut short"),
        (b"ISO-10303-21;HEADER;FILE_SCHEMA(('AP214'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;", "AP214"),
    ],
)
def test_other_files_are_named_for_what_they_are(tmp_path, content, cause):
    (tmp_path / "a.ifc").write_bytes(content)
    with pytest.raises(ifcstatics.ModelError, match=cause):
        ifcstatics.check(tmp_path / "a.ifc")


def test_limits_are_refused_before_reading(tmp_path, monkeypatch):
    deep = b"DATA;\n#9000=IFCDIRECTION(" + b"(" * 10_000 + b")" * 10_000 + b");"
    with pytest.raises(ifcstatics.ModelError, match="limit of 64"):
        ifcstatics.check(edited(sleeper_file(tmp_path), b"DATA;", deep))
    monkeypatch.setattr(container, "MAX_BYTES", 10_000)
    with pytest.raises(ifcstatics.ModelError, match=r"the file holds .* over the limit"):
        ifcstatics.check(tmp_path / "model.ifc")
    with pytest.raises(ifcstatics.ModelError, match=r"unzipped.* over the limit"):
        ifcstatics.check(zipped(tmp_path / "a.ifczip", a_ifc=b" " * 20_000))


def test_a_placement_that_refers_to_itself_is_that_elements_trouble(tmp_path):
    path = sleeper_file(tmp_path, count=2)
    *_, last = re.finditer(rb"#(\d+)=IFCLOCALPLACEMENT\(#\d+", path.read_bytes())
    edited(path, last[0], b"#%s=IFCLOCALPLACEMENT(#%s" % (last[1], last[1]))
    assert [finding.status for finding in ifcstatics.check(path, STRONG).findings] == ["INCOMPLETE", "PASS"]


TEXTS = st.lists(st.sampled_from(["a", ";", "''", "/*", "*/", "#77777", "(", "\\\\", "\n"]), max_size=5).map(
    "".join
)


@given(st.lists(st.tuples(TEXTS, st.booleans()), min_size=1, max_size=12), st.integers(8, 80))
def test_statements_are_found_wherever_a_stretch_ends(monkeypatch, rows, stretch):
    monkeypatch.setattr(step, "_STRETCH", stretch)
    lines = [f"#{n}=IFCX('{text}',#{n + 1});".encode() for n, (text, _) in enumerate(rows, 1)]
    data = b"".join(line + b"/* #88888=Y('; */" * note for line, (_, note) in zip(lines, rows, strict=True))
    assert b"".join(step.stretches(data)) == data
    assert [data[start:end] for _, start, end in step.statements(data)] == lines
    assert [data[start:end] for _, start, end in step.statements(data, {len(rows)})] == lines[-1:]
    assert step.highest_id(data) == len(rows) + 1
