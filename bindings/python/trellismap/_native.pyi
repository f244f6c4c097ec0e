from collections.abc import Callable

def place(
    x: bytes, y: bytes, priorities: bytes, sizes: bytes, radii: bytes, roles: bytes, pins: bytes,
    frame: tuple[float, ...], overhang: tuple[float, ...], boxes: bytes, discs: bytes,
    lines: list[tuple[bytes, float, int]], areas: list[bytes], rules: tuple[object, ...],
    measure: Callable[[int, bool], tuple[float, float]] | None, label_size: int, /
) -> bytes: ...
def outcome_name(outcome: int, /) -> str | None: ...
def position_name(position: int, /) -> str | None: ...
