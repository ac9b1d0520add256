import struct
from zipfile import ZipFile

import pytest

from installer.steps import BuildError
from installer.windows.embedded_python import STEM, VERSION, check_embeddable, unpack


def embeddable(tmp_path, stem=STEM, folder="", processor=0x8664, without=""):
    """A zip laid out like python.org's, whose programs are only a header."""
    header = b"MZ".ljust(0x3C, b"\0") + struct.pack("<I4sH", 0x40, b"PE", processor)
    names = [f"{stem}.dll", f"{stem}.zip", f"{stem}._pth", "python3.dll", "python.exe"]
    with ZipFile(tmp_path / "python.zip", "w") as archive:
        for name in {*names, "vcruntime140.dll", "_ctypes.pyd", "LICENSE.txt"} - {without}:
            archive.writestr(folder + name, header)
    return tmp_path / "python.zip"


def test_python_imports_only_from_its_own_folders(tmp_path):
    file, runtime = embeddable(tmp_path), tmp_path / "runtime"
    check_embeddable(file)
    unpack(file, runtime, runtime / "lib")
    assert (runtime / f"{STEM}._pth").read_text().split() == [f"{STEM}.zip", ".", "lib"]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"stem": "python39"}, f"holds Python 3.9, but Python {VERSION} runs this build"),
        ({"stem": "other"}, "holds no Python"),
        ({"folder": "python/"}, "in the folder python/"),
        ({"processor": 0x14C}, "not for 64-bit"),
        ({"processor": 0xAA64}, "not for 64-bit Intel"),
        ({"without": "LICENSE.txt"}, "lacks LICENSE.txt"),
    ],
)
def test_a_wrong_zip_is_explained(tmp_path, change, said):
    with pytest.raises(BuildError, match=f"{said}.*python-{VERSION}.N-embed-amd64.zip"):
        check_embeddable(embeddable(tmp_path, **change))


def test_a_file_that_is_absent_or_no_zip_is_explained(tmp_path):
    file = tmp_path / "python-amd64.exe"
    with pytest.raises(BuildError, match="cannot be read"):
        check_embeddable(file)
    file.write_bytes(b"MZ")
    with pytest.raises(BuildError, match="not a zip"):
        check_embeddable(file)
