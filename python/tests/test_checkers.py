"""Both checkers of certificates, against each other and against brute force."""

import json
import random
import runpy
from pathlib import Path

import packscope

ROOT = Path(__file__).parents[2]
SECOND = runpy.run_path(str(ROOT / "scripts/verify.py"))
TREES = [
    (18, [9, 9, 9, 7, 7, 7, 6, 6, 6, 6, 6, 4, 4, 4]),
    (16, [10, 10, 8, 8, 8, 7, 7, 7, 3, 3, 3, 2, 2, 2]),
    (58, [22, 22, 22, 21, 21, 16, 16, 14, 14, 14, 13, 13, 12, 12]),
]


def fits(sizes, rooms):
    if not sizes:
        return True
    roomy = {room: at for at, room in enumerate(rooms) if room >= sizes[0]}
    return any(
        fits(sizes[1:], [*rooms[:at], room - sizes[0], *rooms[at + 1 :]])
        for room, at in roomy.items()
    )


def verdicts(capacity, sizes, certificate):
    try:
        first = packscope.verify(sizes, json.dumps(certificate), capacity)
    except packscope.Error:
        first = None
    try:
        second = SECOND["check"](capacity, sizes, certificate)
    except (SECOND["Unproven"], ValueError):
        second = None
    return first, second


def alter(dice, capacity, sizes, certificate):
    packing, proof = certificate["packing"], certificate["proof"]
    at, item = dice.randrange(len(proof)), dice.randrange(len(sizes))
    (numbers,) = proof[at].values()
    match dice.randrange(9):
        case 0:
            capacity += dice.choice([1, 2])
        case 1 | 2:
            sizes[item] = max(1, sizes[item] - dice.choice([1, 2]))
        case 3 if numbers:
            numbers[dice.randrange(len(numbers))] += dice.choice([-1, 1, 2, 2**62])
        case 4 if len(proof) > 1:
            del proof[at]
        case 5:
            proof.insert(dice.randrange(len(proof)), json.loads(json.dumps(proof[at])))
        case 6:
            proof[at:at] = [{"suppose": [dice.randrange(3), dice.randrange(4)]}, proof[at]]
        case 7 if packing[0]:
            packing.append([packing[0].pop()])
        case _:
            dice.choice(packing).append(item)
    return capacity


def test_whatever_either_checker_accepts_is_optimal():
    dice, accepted, refused = random.Random(1), 0, 0
    drawn = [(30, [dice.randint(5, 20) for _ in range(11)]) for _ in range(60)]
    for first_capacity, first_sizes in TREES * 20 + drawn:
        text = packscope.solve(first_sizes, first_capacity).certificate()
        for changes in [0] + [1, 1, 2, 3] * 8:
            capacity, sizes, certificate = first_capacity, list(first_sizes), json.loads(text)
            for _ in range(changes):
                capacity = alter(dice, capacity, sizes, certificate)
            first, second = verdicts(capacity, sizes, certificate)
            assert first == second and (changes or first), (capacity, sizes, certificate)
            if first:
                largest_first = sorted(sizes, reverse=True)
                assert fits(largest_first, [capacity] * first)
                assert not fits(largest_first, [capacity] * (first - 1))
            accepted, refused = accepted + bool(first and changes), refused + (not first)
    assert accepted > 100 and refused > 1000


def test_stored_certificates_hold():
    stored = sorted((ROOT / "tests/fixtures/certificates").glob("*.json"))
    for file in stored:
        _, capacity, *sizes = map(int, file.with_suffix(".txt").read_text().split())
        certificate = json.loads(file.read_text())
        assert verdicts(capacity, sizes, certificate) == (len(certificate["packing"]),) * 2
    assert len(stored) >= 2
