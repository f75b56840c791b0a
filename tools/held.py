"""The insides of drawings are most of a page, and slow to parse. So they are held aside."""

import re

MARK = re.compile(r"<!--drawing (\d+)-->")


class Held:
    def __init__(self) -> None:
        self._insides: list[str] = []

    def hold(self, text: str) -> str:
        """The same HTML, with each outermost <svg> emptied. It keeps its size."""
        parts, depth, start = [], 0, 0
        for tag in re.finditer(r"<(/?)svg\b[^>]*>", text):
            depth += -1 if tag[1] else 1
            if depth == 1 and not tag[1]:
                parts.append(text[start : tag.end()])
                start = tag.end()
            elif depth == 0:
                parts.append(f"<!--drawing {len(self._insides)}-->")
                self._insides.append(text[start : tag.start()])
                start = tag.start()
        return "".join(parts) + text[start:]

    def restore(self, text: str) -> str:
        return MARK.sub(lambda n: self._insides[int(n[1])], text)
