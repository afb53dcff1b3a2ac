"""Markdown tables of fxdct's speed beside libjpeg-turbo's."""

from timing import CODEC_PEER, SSE2_PEER, Rates, isas_in, peer_of

ORDINARY_CASES = {
    "-q30": "quality 30",
    "-q50": "quality 50",
    "-q75": "quality 75",
    "": "quality 85",
    "-q95": "quality 95",
    "-q98": "quality 98",
    "-444": "4:4:4",
    "-422": "4:2:2",
    "-gray": "grey",
    "-detailed": "detailed picture",
    "-160x120": "160×120",
    "-progressive": "progressive",
    "-restarts": "a restart marker in each row",
    "-short-restarts": "one after every 8 MCUs",
    "-file": "the JPEG file given",
    "-half": "scaled to 1/2",
    "-quarter": "scaled to 1/4",
    "-eighth": "scaled to 1/8",
    "-lean": "in the usual workspace",
    "-crop": "cropped to the middle quarter",
}
SIZES = {"-3mp": "3 megapixels", "-12mp": "12 megapixels", "-30mp": "30 megapixels"}
PERIODIC = {"-periodic": "stripes", "-periodic-lean": "stripes, in the usual workspace"}
PEER_NAMES = {CODEC_PEER: "libjpeg-turbo", SSE2_PEER: "its SSE2"}


def markdown(head: list[str], rows: list[list[str]]) -> str:
    """A table that is also aligned as plain text: names on the left, figures on the right."""
    widths = [max(len(cell) for cell in column) for column in zip(head, *rows)]
    rule = ["-" * widths[0]] + ["-" * (width - 1) + ":" for width in widths[1:]]

    def line(cells: list[str]) -> str:
        figures = [cell.rjust(width) for cell, width in zip(cells[1:], widths[1:])]
        return "| " + " | ".join([cells[0].ljust(widths[0]), *figures]) + " |"

    return "\n".join(line(cells) for cells in [head, rule, *rows])


def speedup(rates: Rates, job: str, ours: str, other: str) -> float | None:
    first, second = rates.get(f"{job}/{ours}"), rates.get(f"{job}/{other}")
    return first / second if first and second else None


def cell(rates: Rates, job: str, name: str, other: str | None = None) -> str:
    """Nanoseconds per block or megapixels per second, and the speed-up. A loss is in bold."""
    rate = rates.get(f"{job}/{name}")
    if rate is None:
        return ""
    figure = f"{1e9 / rate:.1f}" if job in ("forward", "inverse") else f"{rate / 1e6:.0f}"
    ratio = speedup(rates, job, name, other) if other else None
    if ratio is None:
        return figure
    return f"{figure} ({ratio:.2f}×)" if ratio >= 1 else f"{figure} (**{ratio:.2f}×**)"


def peers_in(rates: Rates) -> list[str]:
    return [peer for peer in PEER_NAMES if any(case.endswith(f"/{peer}") for case in rates)]


def kernel_table(rates: Rates) -> str:
    jobs = ("forward", "inverse")
    rows = []
    for isa in isas_in(rates, "forward"):
        peer = "libjpeg-turbo/" + ("avx2" if isa == "avx512" else isa)
        for name, other in ((f"loeffler/{isa}", peer), (f"aan/{isa}", f"loeffler/{isa}")):
            against = other if f"forward/{other}" in rates else ""
            rows.append([name, *(cell(rates, job, name, other) for job in jobs), against])
    for case in sorted(name for name in rates if name.startswith("forward/libjpeg")):
        name = case.removeprefix("forward/")
        rows.append([name, *(cell(rates, job, name) for job in jobs), ""])
    return markdown(["ns per block", "Forward", "Inverse", "Speed-up over"], rows)


def codec_table(rates: Rates) -> str:
    isas = isas_in(rates, "encode")
    jobs = ("encode", "decode")
    rows = [
        [f"{method}/{isa}", *(cell(rates, job, f"{method}/{isa}", peer_of(isa)) for job in jobs)]
        for isa in isas for method in ("loeffler", "aan")
    ]
    rows += [[PEER_NAMES[peer], *(cell(rates, job, peer) for job in jobs)]
             for peer in peers_in(rates)]
    return markdown(["Mpixel/s", "Encode", "Decode"], rows)


def compact_table(rates: Rates) -> str:
    """Each job's speed, and its time over that of the job it is held against."""
    isas = isas_in(rates, "encode")
    rows = []
    for label, job, other in (
            ("default", "encode", ""),
            ("compact, over the default", "encode-compact", "encode"),
            ("compact, optimize and progressive, over libjpeg-turbo's progressive",
             "encode-smallest", f"encode-progressive/{CODEC_PEER}"),
            *((f"{name} within a budget, over without", f"encode{suffix}-budget", f"encode{suffix}")
              for name, suffix in (("default", ""), ("compact", "-compact"),
                                   ("all three", "-smallest")))):
        rows.append([label])
        for isa in isas:
            ours = rates.get(f"{job}/loeffler/{isa}")
            theirs = rates.get(other.replace(CODEC_PEER, peer_of(isa)) if "/" in other
                               else f"{other}/loeffler/{isa}")
            time = f" ({theirs / ours:.2f})" if ours and theirs else ""
            rows[-1].append(cell(rates, job, f"loeffler/{isa}") + time)
    return markdown(["Encode, Mpixel/s (and the ratio of the times)", *isas], rows)


def variant_tables(rates: Rates, variants: dict[str, str]) -> str:
    tables = []
    peers = peers_in(rates)
    for job in ("encode", "decode"):
        ran = {suffix: label for suffix, label in variants.items() if isas_in(rates, job + suffix)}
        if not ran:
            continue
        isas = isas_in(rates, job + next(iter(ran)))
        rows = [
            [
                label,
                *(cell(rates, job + suffix, f"loeffler/{isa}", peer_of(isa)) for isa in isas),
                *(cell(rates, job + suffix, peer) for peer in peers),
            ]
            for suffix, label in ran.items()
        ]
        head = [f"{job.capitalize()}, Mpixel/s", *isas, *(PEER_NAMES[peer] for peer in peers)]
        tables.append(markdown(head, rows))
    return "\n\n".join(tables)
