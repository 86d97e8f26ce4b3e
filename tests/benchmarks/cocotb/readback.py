"""Writes and reads back the registers in cases.json with cocotb, and leaves the times in cost.json.

Usage: readback.py MODEL_FOLDER
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import cocotb
from cocotb.triggers import Timer
from cocotb_tools.runner import get_runner

ADDRESS = 0x2F


class Controller:
    """I²C at 400 kHz, as lean as cocotb allows: two waits a bit, on a timer that is made once."""

    def __init__(self, board: Any) -> None:
        self.scl, self.release_sda, self.sda = board.scl, board.release_sda, board.sda
        self.half_bit = Timer(1250, "ns")

    async def clock(self, level: int) -> None:
        self.scl.value = 0
        self.release_sda.value = level
        await self.half_bit
        self.scl.value = 1
        await self.half_bit

    async def start(self) -> None:
        self.release_sda.value = 0
        await self.half_bit

    async def stop(self) -> None:
        await self.clock(0)
        self.release_sda.value = 1
        await self.half_bit

    async def send(self, *data: int) -> None:
        for byte in data:
            for bit in range(7, -1, -1):
                await self.clock(byte >> bit & 1)
            await self.clock(1)
            assert not self.sda.value, "no acknowledge"

    async def write(self, register: int, value: int) -> None:
        await self.start()
        await self.send(ADDRESS << 1, register, value)
        await self.stop()

    async def read(self, register: int) -> int:
        await self.start()
        await self.send(ADDRESS << 1, register)
        await self.clock(1)
        await self.start()
        await self.send(ADDRESS << 1 | 1)
        value = 0
        for _ in range(8):
            await self.clock(1)
            value = value << 1 | int(self.sda.value)
        await self.clock(1)
        await self.stop()
        return value


@cocotb.test()
async def registers_read_back(board: Any) -> None:
    cases: list[list[list[int]]] = json.loads(Path("cases.json").read_text())
    bus = Controller(board)
    cpu, wall = time.process_time(), time.perf_counter()
    for pairs in cases:
        await Timer(1, "us")
        board.vin.value, board.en.value, board.por.value = 12.0, 0.0, 1
        await Timer(1, "us")
        board.en.value, board.por.value = 3.3, 0
        await Timer(10, "ms")
        for register, value in pairs:
            await bus.write(register, value)
            assert await bus.read(register) == value
    cost = [time.process_time() - cpu, time.perf_counter() - wall]
    Path("cost.json").write_text(json.dumps(cost))


def main(model: Path) -> None:
    Path("cost.json").unlink(missing_ok=True)
    sources = [Path(__file__).with_name("board.sv"), *model.glob("*.sv"), *model.glob("rtl/*.v")]
    runner = get_runner("icarus")
    runner.build(sources=sources, hdl_toplevel="board")
    runner.test(test_module="readback", hdl_toplevel="board", test_dir=Path.cwd())
    if not Path("cost.json").exists():
        sys.exit("the cocotb test failed")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
