"""The dynamic program over ideals for long, narrow posets.

An ideal meets each chain of a partition in an initial segment, so it is a short list of
positions however long the chains are. Ideals are built up one size at a time and only two sizes
are held. Modulo m, an ideal reached in 0 ways is dropped with all that would grow from it.
"""

from ..order._bits import Bits, members
from ._decompose import shuffles
from .budget import Meter, entry_size


def count_by_chains(order: Bits, mod: int | None, meter: Meter) -> int:
    """Count by ideals stored as positions in chains, all packed into one int."""
    chains = order.chains()
    # Each position has a spare top bit, its guard. Subtracting what an element needs from an
    # ideal leaves all guards standing exactly when every position is large enough.
    shifts, guards = [], 0
    for chain in chains:
        shifts.append(guards.bit_length())
        guards |= 1 << shifts[-1] + (chain.bit_count() + 1).bit_length()
    lanes = []
    for chain, shift in zip(chains, shifts):
        meter.check(len(order.up) * entry_size(guards.bit_length(), 0))
        needs = [
            sum((order.down[v] & other).bit_count() << s for other, s in zip(chains, shifts))
            for v in members(chain)
        ]
        needs.append(len(needs) + 1 << shift)  # past the end of the chain: never met
        lanes.append((shift, (1 << len(needs).bit_length()) - 1, 1 << shift, needs))

    entry = entry_size(
        guards.bit_length(), (mod or shuffles(map(int.bit_count, chains))).bit_length()
    )
    layer, states = {guards: 1}, 0
    for _ in order.up:
        grown: dict[int, int] = {}
        for ideal, ways in layer.items():
            if mod and not (ways := ways % mod):
                continue
            for shift, field, step, needs in lanes:
                if ideal - needs[ideal >> shift & field] & guards == guards:
                    grown[ideal + step] = grown.get(ideal + step, 0) + ways
            states += 1
            if not states % 1024:
                meter.check((len(layer) + len(grown)) * entry, states)
        layer = grown
    return sum(layer.values())
