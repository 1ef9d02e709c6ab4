"""What the adapters share: python run_NAME.py PROBLEM.cbf SOLUTION [option=value ...]

centralpath's CBF files state   min <c, x>  with  A x = b,  x in K.
The solvers take its dual,      min -b'y    with  A'y + s = c,  s in K,   and return x as the multiplier.
"""

import json
import math
import sys


def arguments():
    """The problem's path, the solution's path and the solver's options."""

    def value_of(text):
        try:
            return json.loads(text)
        except ValueError:
            return text

    pairs = (argument.split("=", 1) for argument in sys.argv[3:])
    return sys.argv[1], sys.argv[2], {name: value_of(text) for name, text in pairs}


def read_sections(path):
    """The lines under each keyword, split into words."""
    with open(path) as file:
        paragraphs = file.read().strip().split("\n\n")
    sections = ([line.split() for line in text.splitlines() if not line.startswith("#")] for text in paragraphs)
    return {lines[0][0]: lines[1:] for lines in sections}


class Conic:
    """A problem as vectors: nonnegative entries first, then second-order cones, then matrices.

    `layout(n)` lists the entries (i, j) that the solver keeps of a matrix, in its order. Those with i >= j are used,
    and `weight` is the solver's factor for those off the diagonal.
    """

    def __init__(self, path, layout, weight=math.sqrt(2)):
        sections = read_sections(path)

        def listed(keyword):
            return sections.get(keyword, [])[1:]

        # The solution numbers the blocks as the file does: the matrices, then the cones of scalars.
        blocks = [("PSD", int(n)) for (n,) in listed("PSDVAR")] + [(kind, int(n)) for kind, n in listed("VAR")]
        self.nonnegative, self.second_order, self.semidefinite = (
            [n for own, n in blocks if own == kind] for kind in ("L+", "Q", "PSD")
        )
        self.places = [
            (block, i, j)
            for kind in ("L+", "Q", "PSD")
            for block, (own, n) in enumerate(blocks)
            if own == kind
            for i, j in (layout(n) if kind == "PSD" else zip(range(n), range(n)))
        ]
        self.weight = weight
        row_of = {place: row for row, place in enumerate(self.places)}
        scalars = [(block, i, i) for block, (kind, n) in enumerate(blocks) if kind != "PSD" for i in range(n)]

        def entry(*words):
            block, i, j = scalars[int(words[0])] if len(words) == 2 else map(int, words[:3])
            return row_of[block, max(i, j), min(i, j)], float(words[-1]) * (1 if i == j else weight)

        sign = -1 if sections["OBJSENSE"] == [["MAX"]] else 1
        self.c = [0.0] * len(self.places)
        for words in listed("OBJFCOORD") + listed("OBJACOORD"):
            row, value = entry(*words)
            self.c[row] = sign * value
        self.minus_b = [0.0] * int(sections["CON"][0][0])
        for i, value in listed("BCOORD"):
            self.minus_b[int(i)] = float(value)
        # A' as triplets.
        triplets = [(int(i), *entry(*words)) for i, *words in listed("FCOORD") + listed("ACOORD")]
        self.columns, self.rows, self.values = map(list, zip(*triplets))
        self.shape = (len(self.c), len(self.minus_b))

    def write(self, path, y, s, x):
        """Writes CSDP's layout. A certificate of infeasibility is a ray in y or in x: pass None for the rest."""
        with open(path, "w") as file:
            print(*([0] * self.shape[1] if y is None else (-float(value) for value in y)), file=file)
            for matrix, vector in ((1, s), (2, x)):
                for (block, i, j), value in zip(self.places, [] if vector is None else vector):
                    if i >= j:
                        value = float(value) / (1 if i == j else self.weight)
                        print(matrix, block + 1, j + 1, i + 1, value, file=file)


def report(**facts):
    """The last line of output: iterations, seconds, status and version."""
    print(json.dumps(facts))
