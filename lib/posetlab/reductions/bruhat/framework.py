"""§4.1, §4.4 and §4.7: gates joined by separators into one permutation."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate

from ...counting.residues import require_prime
from ...order.errors import InputError, require_integer
from ..circuits import Circuit
from .coupling import compound_gate
from .gates import INPUT, OUTPUT, Block, Gate, LazyPermutation
from .parallel import parallel_circuit
from .simple import bruhat_gate


def initial_gate(pairs: int, p: int) -> Gate:
    """σ₁ of §4.4, which lets through exactly one true wire of each pair.

    >>> initial_gate(2, 2)
    [7] [4] [1] 6 5 3 2
    """
    wires = compound_gate(["Identity"] * require_integer(pairs, "pairs", 1), p).restrict(p)
    blocks = wires.evaluate("0" * pairs, "0" * pairs).blocks
    doubled = ([b._replace(rank=b.rank + 0.5), b] if b.role == OUTPUT else [b] for b in blocks)
    return Gate(block for group in doubled for block in group)


def final_gate(p: int) -> Gate:
    """σ_(m+1) of §4.4, which tests the output: p - 1 dividers among 2p² - 2p inputs.

    >>> final_gate(2)
    4 3 2 5 1
    """
    wires = 2 * require_prime(p) * (p - 1)
    blocks = [Block(rank, 1, INPUT) for rank in range(wires, 0, -1)]
    for divider in range(p - 1, 0, -1):
        blocks.insert(divider * (2 * p - 1), Block(wires + divider))
    return Gate(blocks)


class Framework(LazyPermutation):
    """The permutation σ whose pieces are σ₁, ..., σ_(m+1), with a separator between neighbours.

    A variable stands where the later of its two pieces has it as an input, and has the value
    that the earlier one gives it as an output. `pieces` holds the gates, `separators` the values.

    >>> first, last = Gate([Block(1), Block(2, role="output")]), Gate([Block(1, role="input")])
    >>> list(Framework([first, last]))
    [1, 3, 2]
    """

    def __init__(self, pieces: Iterable[Gate]) -> None:
        self.pieces: Sequence[Gate] = tuple(pieces)
        wires = [0, *(k for piece in self.pieces for k in (piece.inputs, piece.outputs)), 0]
        if not self.pieces or wires[::2] != wires[1::2]:
            raise InputError(
                "each piece needs as many inputs as the one before has outputs; "
                "the first has no inputs and the last no outputs"
            )
        self._lay_out([len(piece) for piece in self.pieces], wires[::2])

    def _lay_out(self, lengths: list[int], wires: list[int]) -> None:
        """`wires[i]` variables enter piece i, and `wires[i + 1]` leave it."""
        self._wires = wires
        self._positions = [0, *accumulate(n - k + 1 for n, k in zip(lengths, wires[1:]))]
        self._values = [0, *accumulate(n - k + 1 for n, k in zip(lengths, wires))]
        self.separators = tuple(self._values[1:-1])

    def _value(self, i: int, entry: int) -> int:
        """The value in σ of an entry of piece i."""
        if entry <= self._wires[i]:  # the inputs are the smallest entries, and the outputs the last
            i, entry = i - 1, self.pieces[i - 1][-entry]
        return self._values[i] + entry - self._wires[i]

    def _entry(self, position: int) -> int:
        i = bisect_right(self._positions, position) - 1
        if position + 1 == self._positions[i + 1]:
            return self.separators[i]
        return self._value(i, self.pieces[i][position - self._positions[i]])

    def __len__(self) -> int:
        return self._positions[-1] - 1

    def __iter__(self) -> Iterator[int]:
        for i, piece in enumerate(self.pieces):
            for first, block in piece.runs():
                if block.role != OUTPUT and block.length:
                    start = self._value(i, first)
                    yield from range(start, start + block.length)
            yield from self.separators[i : i + 1]

    def __repr__(self) -> str:
        return f"<Framework of {len(self.pieces):,} pieces and {len(self):,} entries>"


class _LazyPieces(Sequence[Gate]):
    def __init__(self, count: int, build: Callable[[int], Gate]) -> None:
        self._indices, self._build = range(count), build

    def __len__(self) -> int:
        return len(self._indices)

    def __getitem__(self, i):  # type: ignore[no-untyped-def]
        return (
            tuple(map(self._build, self._indices[i]))
            if isinstance(i, slice)
            else self._build(self._indices[i])
        )


def circuit_framework(circuit: Circuit, p: int, last: Gate) -> Framework:
    """The framework of a circuit as it stands: σ₁, a restricted gate for each gate, and `last`.

    Gates are built only when one of their entries is asked for.
    """
    wires = circuit.wires
    if last.inputs != wires or last.outputs:
        raise InputError(f"the last piece must have {wires} inputs and no outputs")
    if wires >= require_prime(p) ** 3:
        raise InputError(
            f"p = {p} is too small: restriction guards fewer than p³ wires, not {wires}"
        )
    for kind, wire in set(circuit.gates):
        if wire and kind in ("AndOr", "TestEq"):
            raise InputError(f"the gate {(kind, wire)} is not on the top wires, as Lemma 4.3 needs")
    simple = {kind: bruhat_gate(kind, p) for kind in {"Identity", *dict(circuit.gates)}}
    first = initial_gate(circuit.pairs, p)

    @lru_cache(maxsize=512)
    def compound(kind: str, wire: int) -> Gate:
        below = wires - wire - simple[kind].inputs
        return compound_gate(["Identity"] * wire + [kind] + ["Identity"] * below, p).restrict(p)

    def piece(i: int) -> Gate:
        return (
            first if i == 0 else last if i > len(circuit.gates) else compound(*circuit.gates[i - 1])
        )

    # Lengths add under coupling, so they are known without building anything.
    length = {
        kind: p**3 - 1 + len(gate) + (wires - gate.inputs) * len(simple["Identity"])
        for kind, gate in simple.items()
    }
    lengths = [len(first), *(length[kind] for kind, _ in circuit.gates), len(last)]
    framework = Framework.__new__(Framework)
    framework.pieces = _LazyPieces(len(lengths), piece)
    framework._lay_out(lengths, [0, *[wires] * (len(lengths) - 1), 0])
    return framework


def bruhat_permutation(circuit: Circuit, p: int) -> Framework:
    """σ of Main Lemma 3.5, with e(σ) ≡ -e(C) modulo p, as a lazy sequence.

    It needs p at least the number of pairs of wires, and p odd if there is an AndOr gate.

    >>> from posetlab import weak_ideal_size
    >>> sigma = bruhat_permutation(Circuit(2, [("TestEq", 1)]), 2)
    >>> len(sigma), sigma[0], weak_ideal_size(sigma, 2)
    (307, 19, 1)
    """
    return circuit_framework(parallel_circuit(circuit, p), p, final_gate(p))
