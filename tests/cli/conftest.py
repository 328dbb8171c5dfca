from dataclasses import dataclass
from pathlib import Path

import pytest

from pymoo_gvrppc.cli import exports, main, search
from pymoo_gvrppc.visualization.explorer import explorer

FILES = {
    "shops.csv": "id,x,y,demand\nyard,0,0,0\n007,0,3,2\nbakery,4,3,1\nmill,-5,0,4\n",
    "towns.csv": "id,lat,lon,demand\ndepot,50,8,0\nnorth,51,8,2\n",
    "bare.csv": "id,demand\nyard,0\na,1\nb,2\n",
    "roads.csv": ",yard,a,b\nyard,0,10,300\na,20,0,5\nb,40,7,0\n",
}


@dataclass
class Run:
    code: int
    out: str
    err: str

    def row(self, label):
        """The cells of the printed line that starts with `label`."""
        line = next(line for line in self.out.splitlines() if line.startswith(label))
        return line.removeprefix(label).split()

    def assert_refused(self, message):
        assert (self.code, self.out) == (2, "")
        assert message in self.err
        assert len(self.err.splitlines()) == 1


@pytest.fixture(autouse=True)
def workplace(tmp_path, monkeypatch):
    """Each test works in a folder of its own, which holds `FILES`."""
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


@pytest.fixture
def gvrppc(capsys):
    def run(command, *more):
        code = main([*command.split(), *more])
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture
def solve(gvrppc, monkeypatch):
    """A short `gvrppc solve` into `out`, without what is slow to write: pictures, and plotly."""
    monkeypatch.setattr(explorer, "frame", lambda: ("", ""))
    monkeypatch.setattr(exports, "_save", lambda picture, path: path.touch())
    return lambda options: gvrppc(f"solve --time 0.01 --jobs 1 --out out {options}")


@pytest.fixture
def budget(monkeypatch):
    """Search for two generations whatever `--time` says, so that a busy machine changes nothing."""
    termination = ("n_gen", 2)
    monkeypatch.setattr(search.Search, "_termination", termination)
    return termination
