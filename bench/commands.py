"""Whole runs of the command: its usual work, its growth, and the truth of its estimates."""

import itertools
import random
import re
import shlex
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import JCOUNT, digits, duration, process, run, table

IRON = 'csfs "3s2 3p6 3d6 4s2" --core Ne'
#: Seventeen even references of a silicon-like ion, with 2s and 2p open.
SILICON = "csfs --core He " + " ".join(
    f'"2s2 2p6 {valence}"'
    for valence in (
        *("3s2 3p2", "3s2 3p 4p", "3s2 3p 4f", "3s2 3d2", "3s2 3d 4s", "3s2 3d 4d", "3s2 4s2"),
        *("3s2 4p2", "3s 3p2 3d", "3s 3p2 4s", "3s 3p2 4d", "3s 3p 3d 4p", "3s 3p 3d 4f"),
        *("3s 3d3", "3p4", "3p3 4p", "3p2 3d2"),
    )
)
REDUCED = "--excitations 2 --interacting coulomb"
USUAL = [
    "--version",
    "formula levels -N 12",
    "formula levels -N 20",
    "verify",
    "verify ninej-total -j 61/2",
    "levels -j 3/2..2000001/2 -N 4 -J 0 --format csv",
    "levels -j 19/2..2000017/2 -N 20 -J 0 --format csv",
    'levels "(s d g i)^100" --bosons',
    'levels "4d5 4f7 5p3"',
    'lines 4f7 "4f6 5d"',
    "terms 6h11",
    'levels "4*16 5*25 6*10"',
    f"{IRON} --active 6s,6p,6d,6f,6g --excitations 2",
    f"{IRON} --active 10s,10p,10d,10f,10g,10h,10i --excitations 4",
    "csfs --input 100-references.log",
    f"{IRON} --active 7spdfgh -J 0..1 {REDUCED}",
    f"{IRON} --active 12spdfgh -J 0..4 {REDUCED}",
    f"{SILICON} --active 8spdfg -J 0..2 {REDUCED}",
    f"{IRON} --active 12spdfgh --excitations 2 -L 2 -S 2",
    "levels --input 10000-configurations.txt",
    f"{IRON} --excitations 2 " + " ".join(f"--active {n}spdfg" for n in range(5, 15)),
    f"{IRON} --active 7spdfg --excitations 3 -J 0..4 --by-configuration --format csv",
    "energies (63/2)^20 --format csv",
    "energies (99/2)^20 --format csv",
    "cfp (13/2)^7 --format csv",
    "cfp (15/2)^8 --format csv",
    "cfp -j 2 -N 50 --bosons --format csv",
    "energies (15/2)^8 --matrix --format csv",
    "space pf --nucleus 56Ni",
    "space jj56 --nucleus 166Dy",
    "space sdpf --nucleus 40Ca",
    "space --nucleus 12C --nmax 12",
    "space --nucleus 16O --nmax 30",
    "space --nucleus 40Ca --nmax 12",
    "space jj56 --chart",
    "space sdpf --partitions 1000000-pairs.ptn",
    "space pf --nucleus 56Ni --elements",
    "space --nucleus 6Li --nmax 8 --elements",
    "space --nucleus 10Be --nmax 10 --elements",
    "space --nucleus 12C --nmax 12 --elements",
    "space --nucleus 40Ca --nmax 4 --elements",
    "space jj56.snt --nucleus 166Dy --parity + --write-partitions out",
    "space emax9.snt --nucleus 12C --nmax 8 --write-partitions out",
    "space jj56.snt --nucleus 150Sm --monopole 1000 --scan",
    "ci -N 113 13ag+7b1g+9b2g+8b3g+6au+12b1u+10b2u+11b3u --group D2h",
    "ci -N 30 4,1,1,1,0,4,2,2 52,25,32,32,24,50,35,35=0..4 --group D2h --order cotton",
    "ci -N 1000 400ag+300b1u+200b2u+100b3u --group D2h",
    "ci -N 14 15sg+15su+10pu+10pg+6dg+6du+3fg+3fu+gg+gu --group Dinfh",
    "spins 10000x1/2",
    "spins 200x1/2 --ring",
]

#: A command, its usual size, ten times that, and the power of the size that its algorithm needs.
GROWTH = [
    ("levels -j {} -N 20", "500", "5000", "1"),
    ("states -j {} -N 20", "500", "5000", "1"),
    ("levels -j 1000 -N {}", "50", "500", "3"),
    ("levels -j 1000000000000000 -N {} --total", "6", "60", "5"),
    ("levels -j {} -N 20 --seniority", "99/2", "999/2", "1"),
    ("levels 30*{}", "6", "60", "4"),
    ("terms -l {} -N 12", "20", "200", "1"),
    ("lines 20*{0} 20*{0}", "4", "40", "4"),
    (IRON + " --excitations 4 --active {0}s,{0}p,{0}d,{0}f,{0}g", "10", "100", "1"),
    ("space --nucleus 16O --nmax {}", "10", "100", "4"),
    ("space --nucleus 16O --nmax {} --scan", "6", "60", "5"),
    ("space --nucleus 16O --nmax {} --isospin", "6", "60", "4"),
    ("space sdpf --partitions {}-pairs.ptn", "100000", "1000000", "1"),
    ("spins {}*1/2 --total", "5000", "50000", "2"),
    ("formula levels -N {}", "4", "40", "5"),
    ("wigner 6j {0} {0} {0} {0} {0} {0}", "1000", "10000", "2"),
    ("wigner 9j {0} {0} {0} {0} {0} {0} {0} {0} {0}", "100", "1000", "3"),
    ("verify ninej-total -j {}", "5/2", "61/2", "6"),
]

ESTIMATED = [
    "levels (1999/2)^1000",
    "levels (199999/2)^50 -J 0 --method product",
    "levels (9999999/2)^6 -J 0 --method product",
    "levels (299/2)^150 --method recurrence",
    "levels (29/2)^15 --method enumerate",
    "levels -j 1000000000000000 -N 60 -J 0",
    "levels -j 1000000000000000 -N 12 -J 0..200000",
    "levels 30*60",
    "terms -l 120 -N 120",
    'terms "8*40 9*40"',
    'lines 20*60 "20*59 21*1"',
    f"{IRON} --active 40s,40p,40d,40f,40g,40h,40i,40k,40l,40m --excitations 16",
    f'csfs "4f7 5d5 6s 6p" --core Xe --active 8sp7d6fg -J 0..6 {REDUCED}',
    f"{IRON} --active 20spdfghiklm --excitations 12 -L 2 -S 2",
    "space --nucleus 208Pb --nmax 40",
    "space --nucleus 40Ca --nmax 40 --isospin",
    "space sdpfsdg --chart --hw 0..8",
    "space --nucleus 12C --nmax 16 --elements",
    "space --nucleus 4He --nmax 24 --elements",
    "space --nucleus 40Ca --nmax 4 --elements",
    "space jj56.snt --nucleus 166Dy --monopole 1000 --scan --parity +",
    "ci -N 10000 4000ag+3000b1u+2000b2u+1000b3u --group D2h --total",
    "ci -N 300 100ag+60b1u=0..200 80b2u+60b3u --group D2h",
    "ci -N 60 30sg+30su+20pu+20pg+12dg+12du+6fg+6fu --group Dinfh --total",
    "spins 20000x5/2 --total",
    "spins 27720x1/2 --ring -k 1 --total",
    "energies (99/2)^20",
    "cfp (15/2)^8",
    "cfp -j 2 -N 50 --bosons",
    "energies (15/2)^8 --matrix",
    "verify",
    "verify ninej -j 61/2",
    "verify dunlap-judd -j 121/2",
    "verify sixj -j 301/2",
]


def write_references(path: Path) -> None:
    """100 different even configurations of iron, each with doubles into n <= 10 and l <= 6."""
    names, ls = ["3s", "3p", "3d", "4s", "4p", "4d", "4f"], [0, 1, 2, 0, 1, 2, 3]
    every = itertools.product(range(3), range(4, 7), range(4, 11), *[range(3)] * 4)
    even = [
        w for w in every if sum(w) == 16 and sum(k * l for k, l in zip(w, ls, strict=True)) % 2 == 0
    ]
    picked = random.Random(1).sample(even, 100)
    lines = [
        "".join(f"{name}({k},*)" for name, k in zip(names, w, strict=True) if k) for w in picked
    ]
    path.write_text(
        "\n".join(["*", "2", *lines, "*", "10s,10p,10d,10f,10g,10h,10i", "0 40", "2", "n"])
    )


def write_list(path: Path) -> None:
    """10,000 different configurations of fourteen electrons in 3s to 5s."""
    names = ["3s", "3p", "3d", "4s", "4p", "4d", "4f", "5s"]
    every = (w for w in itertools.product(*map(range, (3, 7, 9, 3, 6, 5, 5, 3))) if sum(w) == 14)
    picked = random.Random(1).sample(list(every), 10_000)
    lines = (" ".join(f"{name}{k}" for name, k in zip(names, w, strict=True) if k) for w in picked)
    path.write_text("\n".join(lines))


def write_partitions(path: Path, pairs: int) -> None:
    """Pairs of 40Ca in sdpf at random, so that no two partitions have the same partners."""
    every = itertools.product(*(range(size + 1) for size in (6, 4, 2, 8, 6, 4, 2)))
    even = [row for row in every if sum(row) == 12 and sum(row[3:]) % 2 == 0]
    rows = [f"{number} {' '.join(map(str, row))}" for number, row in enumerate(even, 1)]
    picked = sorted(random.Random(1).sample(range(len(even) ** 2), pairs))
    listed = (f"{pair // len(even) + 1} {pair % len(even) + 1}" for pair in picked)
    path.write_text(
        "\n".join(["12 12 1", f"{len(even)} {len(even)}", *rows, *rows, str(pairs), *listed])
    )


def write_space(path: Path) -> None:
    """Ten oscillator shells, or jj56 with diagonal elements at random, of the usual size."""
    if path.stem == "emax9":
        shells = [(quanta, l) for quanta in range(10) for l in range(quanta % 2, quanta + 1, 2)]
        protons = [((q - l) // 2, l, j) for q, l in shells for j in (2 * l - 1, 2 * l + 1) if j > 0]
        neutrons, core = protons, "0 0"
    else:
        protons, core = [(0, 4, 7), (1, 2, 5), (1, 2, 3), (2, 0, 1), (0, 5, 11)], "50 82"
        neutrons = [(0, 5, 9), (1, 3, 7), (1, 3, 5), (2, 1, 3), (2, 1, 1), (0, 6, 13)]
    orbits, draw = list(enumerate(protons + neutrons, 1)), random.Random(1)
    lines = [f"{len(protons)} {len(neutrons)} {core}"]
    lines += [f"{a} {n} {l} {j} {-1 if a <= len(protons) else 1}" for a, (n, l, j) in orbits]
    lines += [f"{len(orbits)} 0", *(f"{a} {a} {draw.uniform(0, 3):.4f}" for a, _ in orbits)]
    pairs = [
        f"{a} {b} {a} {b} {J} {draw.uniform(-0.6, 0.2):.4f}"
        for (a, (*_, ja)), (b, (*_, jb)) in itertools.combinations_with_replacement(orbits, 2)
        for J in range(abs(ja - jb) // 2, (ja + jb) // 2 + 1, 2 if a == b else 1)
    ]
    path.write_text("\n".join([*lines, f"{len(pairs)} 0", *pairs]))


def measure(line: str, *options: str) -> tuple[float, float, str]:
    """Seconds, megabytes and what was said on standard error."""
    with tempfile.TemporaryDirectory() as folder:
        words = [JCOUNT, *shlex.split(line), *options]
        for place, word in enumerate(words):
            path = Path(folder, word)
            if word.endswith(".log"):
                write_references(path)
            elif word.endswith(".ptn"):
                write_partitions(path, int(word.split("-")[0]))
            elif word.endswith(".txt"):
                write_list(path)
            elif word.endswith(".snt"):
                write_space(path)
            elif word != "out":
                continue
            words[place] = str(path)
        once = run(words, keep=False)
        return process(words), once.megabytes, once.err


def usual() -> None:
    def rows() -> Iterator[list[str]]:
        start = measure("--version")[0]
        for line in USUAL:
            seconds, megabytes, _ = measure(line)
            name = line.replace(SILICON, "csfs (17 references)")
            yield [f"`{name}`", duration(seconds), digits(seconds / start), digits(megabytes)]

    table("Whole commands", ["jcount", "time", "times `--version`", "MB"], rows())


def growth() -> None:
    def row(line: str, small: str, large: str, power: str) -> list[str]:
        runs = [measure(line.format(size), "--threads", "1") for size in (small, large)]
        name = (
            re.sub(r"(\{0\} ){3,}\{0\}", "x ... x", line)
            .replace(IRON, "csfs (iron)")
            .format("x", "x")
        )
        times = " → ".join(duration(seconds) for seconds, _, _ in runs)
        sizes = " → ".join(digits(megabytes) for _, megabytes, _ in runs)
        return [
            f"`{name}`",
            f"{small} → {large}",
            times,
            sizes,
            f"x^{power}" if power != "1" else "x",
        ]

    table(
        "Growth",
        ["jcount", "x", "time", "MB", "the algorithm's time"],
        (row(*entry) for entry in GROWTH),
    )


def estimates() -> None:
    idle = measure("levels 2p")[1]

    def row(line: str) -> list[str]:
        seconds, megabytes, said = measure(line, "--threads", "1", "--estimate", "--format", "csv")
        time, memory = map(float, re.findall(r"estimate: (\S+) s on one core, (\S+) MB", said)[0])
        used = megabytes - idle
        cells = [duration(seconds), f"{time / seconds:.2f}", digits(used)]
        return [
            f"`{line.replace(IRON, 'csfs (iron)')}`",
            *cells,
            f"{memory / used:.2f}" if used > 40 else "",
        ]

    heading = ["jcount", "time", "estimate / time", "MB above idle", "estimate / MB"]
    table("Estimates", heading, map(row, ESTIMATED))
