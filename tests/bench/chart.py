"""Draws the measured ratios and their targets as SVG."""

import math
import xml.etree.ElementTree as ET
from pathlib import Path

from targets import Figure

LABELS, PLOT, ROW, MARGIN = 300, 420, 26, 36
DECADES = 2.5
MET, MISSED, INK = "#2b7bba", "#c8502d", "#222"


def x_of(ratio: float) -> float:
    return round(LABELS + PLOT * min(max(math.log10(max(ratio, 1e-3)), 0), DECADES) / DECADES, 1)


def draw(figures: list[Figure], path: Path) -> None:
    shown = [figure for figure in figures if figure.target and not figure.is_ceiling]
    width, bottom = LABELS + PLOT + 50, MARGIN + ROW * len(shown)
    svg = ET.Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {width} {bottom + MARGIN}")
    svg.set("style", "font: 13px sans-serif")

    def add(tag: str, text: str = "", **attributes: object) -> None:
        ET.SubElement(svg, tag, {name.replace("_", "-"): str(value) for name, value in attributes.items()}).text = text

    add("rect", width="100%", height="100%", fill="white")
    add("text", "Times better, on a logarithmic scale. A black mark is the target.", x=LABELS, y=20, fill=INK)
    for tick in (1, 3, 10, 30, 100, 300):
        add("line", x1=x_of(tick), x2=x_of(tick), y1=MARGIN, y2=bottom, stroke="#ddd")
        add("text", str(tick), x=x_of(tick), y=bottom + 18, text_anchor="middle", fill=INK)
    for index, figure in enumerate(shown):
        y, end, mark = MARGIN + ROW * index, x_of(figure.ratio), x_of(figure.target)
        add("text", figure.title, x=LABELS - 10, y=y + 17, text_anchor="end", fill=INK)
        add("rect", x=LABELS, y=y + 5, width=round(end - LABELS, 1), height=16, fill=MET if figure.is_met else MISSED)
        add("line", x1=mark, x2=mark, y1=y + 2, y2=y + 24, stroke=INK, stroke_width=2)
        add("text", f"{figure.ratio:.3g}", x=max(end, mark) + 6, y=y + 17, fill=INK)
    ET.indent(svg)
    path.write_text(ET.tostring(svg, encoding="unicode") + "\n", encoding="utf-8")
