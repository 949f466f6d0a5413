"""The designer's worker processes."""

import asyncio
import json
import os
import pickle

import pytest
from bench import FAN

import beltcad as bc
from beltcad.app.workers import Lane
from beltcad.readers.drive_file import request_of
from beltcad.report.record import json_text
from beltcad.sizing.search import search


@pytest.mark.parametrize("changes", [{}, {"belt": {"type": ["chain", "v"]}}, {"space": {"max_diameter": 60}}], ids=str)
@pytest.mark.slow
def test_the_shared_out_search_is_the_search(workers, changes):
    request = request_of(FAN | changes, "drive", None)
    try:
        expected = search(request, "stored")
    except bc.NoDriveFits as error:
        with pytest.raises(bc.NoDriveFits) as caught:
            asyncio.run(workers.ranking(request, "en", Lane(workers.searchers)))
        assert caught.value.message.ru == error.message.ru
    else:
        rows = asyncio.run(workers.ranking(request, "en", Lane(workers.searchers)))
        assert json_text([pickle.loads(row.packed) for row in rows], "ru") == json_text(expected, "ru")


def test_a_worker_that_dies_is_replaced(workers):
    with pytest.raises(bc.BeltcadError, match="broken off"):
        asyncio.run(workers.papers.run(os._exit, 1))
    assert asyncio.run(workers.papers.run(json.dumps, 1)) == "1"
