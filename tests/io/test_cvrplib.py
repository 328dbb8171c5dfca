import hashlib
import os
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io import cvrplib
from pymoo_gvrppc.io.cvrplib import PAPER_INSTANCES, fetch_instance
from tests.io.samples import VRPLIB

OTHER_CONVENTIONS = ("E-n31-k7", "F-n45-k4", "Golden_1", "tai75a", "X-n101-k25")


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requested.append(self.path)
        self.send_response(self.server.status)
        self.end_headers()
        self.wfile.write(self.server.content)

    def log_message(self, *args):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    """A loopback repository that holds one instance, and an empty data folder."""
    server = HTTPServer(("127.0.0.1", 0), Handler)
    server.requested, server.status, server.content = [], 200, VRPLIB.encode()
    checksum = hashlib.sha256(server.content).hexdigest()
    entry = {"name": "Sample", "path": "S/Sample.vrp", "rounding": "none", "sha256": checksum}
    monkeypatch.setattr(cvrplib, "known_instances", lambda: {"sample": entry})
    monkeypatch.setattr(cvrplib, "_BASE_URL", f"http://127.0.0.1:{server.server_port}/")
    monkeypatch.setenv("GVRPPC_DATA", str(tmp_path / "data"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    thread = threading.Thread(target=server.serve_forever, args=(0.01,))
    thread.start()
    yield server
    server.shutdown()
    server.server_close()
    thread.join()


def test_downloads_once_and_applies_the_sets_rounding(server, tmp_path):
    instance = fetch_instance("Sample")
    assert instance.distances[1, 3] == pytest.approx(34**0.5)
    assert fetch_instance("sample.vrp") == instance
    assert server.requested == ["/S/Sample.vrp"]
    assert (tmp_path / "data" / "Sample.vrp").read_text() == VRPLIB


@pytest.mark.parametrize(
    ("status", "content", "cause"), [(200, b"changed", "checksum"), (404, b"", "HTTPError")]
)
def test_a_bad_download_is_not_kept(server, tmp_path, status, content, cause):
    server.status, server.content = status, content
    with pytest.raises(InputError, match=cause):
        fetch_instance("Sample")
    assert not list(tmp_path.glob("data/*"))


def test_offline_the_error_says_where_to_put_the_file(server, tmp_path, monkeypatch):
    monkeypatch.setattr(Handler, "do_GET", lambda self: None)  # Hangs up without an answer.
    with pytest.raises(InputError, match="GVRPPC_DATA") as caught:
        fetch_instance("Sample")
    assert str(tmp_path / "data" / "Sample.vrp") in str(caught.value)


def test_an_unknown_name_gets_a_suggestion_and_no_request(server):
    with pytest.raises(InputError, match="did you mean Sample"):
        fetch_instance("Simple")
    assert server.requested == []


def test_the_index_has_the_papers_instances():
    assert len({cvrplib._look_up(name)["sha256"] for name in PAPER_INSTANCES}) == 22


@pytest.mark.parametrize("name", PAPER_INSTANCES + OTHER_CONVENTIONS)
def test_best_known_solutions_have_their_published_length(name):
    solution = Path(os.environ.get("GVRPPC_DATA", "")) / f"{name}.sol"
    if not (
        os.environ.get("GVRPPC_DATA")
        and solution.with_suffix(".vrp").exists()
        and solution.exists()
    ):
        pytest.skip("$GVRPPC_DATA does not hold this instance and its solution")
    *routes, cost = solution.read_text().strip().splitlines()
    tour = [node for route in routes for node in (0, *map(int, route.split(":")[1].split()))]
    length = fetch_instance(name).distances[tour, [*tour[1:], 0]].sum()
    assert length == pytest.approx(float(cost.split()[1]), abs=0.005)
