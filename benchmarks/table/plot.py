"""Draws each instance's time beside MiniZinc's, as SVG with logarithmic axes."""
import math

SIDE = 360
MARGIN = 56
DECADES = range(-3, 3)


def _offset(seconds: float) -> float:
    return SIDE * (math.log10(seconds) - DECADES[0]) / (len(DECADES) - 1)


def _x(seconds: float) -> str:
    return f"{MARGIN + _offset(seconds):.0f}"


def _y(seconds: float) -> str:
    return f"{16 + SIDE - _offset(seconds):.0f}"


def scatter(times: list[tuple[float, float]]) -> str:
    """Takes pairs of our time and MiniZinc's."""
    least, most = 10.0 ** DECADES[0], 10.0 ** DECADES[-1]
    parts = [f'<path d="M{_x(least)} {_y(most)}V{_y(least)}H{_x(most)}" fill="none" '
             'stroke="#888"/>']
    for seconds in (10.0 ** decade for decade in DECADES):
        parts += [f'<text x="{_x(seconds)}" y="{SIDE + 32}" text-anchor="middle">'
                  f'{seconds:g}</text>',
                  f'<text x="{MARGIN - 6}" y="{_y(seconds)}" text-anchor="end">{seconds:g}</text>']
    for ratio in (1, 10, 100):
        parts += [f'<path d="M{_x(least * ratio)} {_y(least)}L{_x(most)} {_y(most / ratio)}" '
                  'stroke="#ccc"/>',
                  f'<text x="{_x(most * 1.1)}" y="{_y(most / ratio)}">{ratio}×</text>']
    parts += [f'<circle cx="{_x(peer)}" cy="{_y(ours)}" r="3" fill="#0072b2" opacity="0.6"/>'
              for ours, peer in times]
    parts += [f'<text x="{MARGIN + SIDE // 2}" y="{SIDE + 50}" text-anchor="middle">'
              'MiniZinc 2.6.4, seconds</text>',
              f'<text transform="translate(14 {16 + SIDE // 2}) rotate(-90)" text-anchor="middle">'
              'nanozinc, seconds</text>']
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{SIDE + 2 * MARGIN}" '
            f'height="{SIDE + 60}" font-family="sans-serif" font-size="12">\n'
            '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n")
