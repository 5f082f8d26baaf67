"""faster-whisper as a side of the benchmark. protocol.ts describes the exchange."""

import json
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from faster_whisper import BatchedInferencePipeline, WhisperModel


def load() -> WhisperModel:
    folder, threads = sys.argv[1:3]
    return WhisperModel(folder, device="cpu", compute_type="int8", cpu_threads=int(threads))


def load_on_passing_thread() -> WhisperModel:
    """Loading leaves an idle OpenMP team on its thread, which slows the working team."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(load).result()


def transcribe(model: WhisperModel, job: dict[str, Any]) -> dict[str, Any]:
    runner = BatchedInferencePipeline(model) if job.get("batched") else model
    lazy, _ = runner.transcribe(
        job["file"],
        beam_size=job["beamSize"],
        language=job.get("language"),
        word_timestamps=job.get("wordTimestamps", False),
    )
    segments = list(lazy)
    words = [word for segment in segments for word in segment.words or []]
    return {
        "text": "".join(segment.text for segment in segments),
        "words": [{"text": word.word, "start": word.start, "end": word.end} for word in words],
    }


def main() -> None:
    model = load_on_passing_thread() if sys.argv[3:] == ["tuned"] else load()
    for line in sys.stdin:
        start = time.perf_counter()
        heard = transcribe(model, json.loads(line))
        print(json.dumps({**heard, "ms": (time.perf_counter() - start) * 1000}), flush=True)


main()
