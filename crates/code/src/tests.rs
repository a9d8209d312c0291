use super::*;

/// What a rule with this body prints, or else its error.
fn run(body: &str) -> Result<String, String> {
    let body = body.replace('\n', "\n    ");
    whole(&format!("def choose(size, rooms, capacity):\n    {body}\n"))
}

fn whole(source: &str) -> Result<String, String> {
    let program = Program::new(source, Function::Choose).map_err(|error| error.to_string())?;
    let reply = program.call(Arguments::Choose { size: 4, rooms: vec![3, 0, 9], capacity: 10 });
    reply
        .returned
        .map(|_| reply.printed.trim_end().to_owned())
        .map_err(|fault| fault.at("").to_string())
}

#[test]
fn rewritten_code_means_what_python_means() {
    for (body, printed) in [
        (
            "print(1 + 2 * 3, (1 + 2) * 3, -7 // 2, -7 % 3, 7 / 2, 1 << 3 | 1, ~5 & 7, 2 - 1 - 1)",
            "7 9 -4 2 3.5 9 2 0",
        ),
        (
            "a = [1]\nb = a\na += [2]\nt = (1,)\nu = t\nt += (2,)\nprint(b, u, t)",
            "[1, 2] (1,) (1, 2)",
        ),
        ("a, calls = [5, 5], [0, 1]\na[calls.pop()] -= 2\nprint(a, calls)", "[5, 3] [0]"),
        (
            "d = {1: 5, 2: 5, 3: 1}\nprint(max(d, key=d.get), min(d, key=d.get), sorted(d, key=d.get, reverse=True))",
            "1 3 [1, 2, 3]",
        ),
        (
            "print(max(1, -5, key=abs), sorted([3, 1], key=None), dict(key=1))",
            "-5 [1, 3] {\"key\": 1}",
        ),
        (
            "print(rooms[::-1], rooms[1:], rooms[-1], [r for r in rooms if r], {r: 1 for r in rooms[:1]})",
            "[9, 0, 3] [0, 9] 9 [3, 9] {3: 1}",
        ),
        (
            "print(f'{size} \"in\" {rooms}', '%d\\\\é' % size, '-'.join(['a', 'b']))",
            "4 \"in\" [3, 0, 9] 4\\é a-b",
        ),
        (
            "print(sum(rooms), pow(2, 70), pow(4, 0.5), round(2.5), math.floor(-0.5), math.inf > 1)",
            "12 1180591620717411303424 2.0 2 -1 True",
        ),
        ("print(math.log(16, 4), math.log(1))", "2.0 0.0"),
        (
            "f = lambda *a, **k: (a, k)\nprint(f(x=2, *rooms[:1]), (lambda: 0)(), not 0 in rooms, 1 if [] else 2)",
            "((3,), {\"x\": 2}) 0 False 2",
        ),
        (
            "for i in range(2000000000):\n  if i == 0: continue\n  elif i > 2: break\n  else: print(i)",
            "1\n2",
        ),
        (
            "print(sum([r > 0 for r in rooms]), True + True, 2.5 * (size > 1), True & False, '%s' % True)",
            "2 2 2.5 False True",
        ),
        (
            "f = size > 1\nprint(1 == True, f == 1, 0 != f, f == size - 3, f == len([0]), f != 2, [f].count(1))",
            "True True True True True True 1",
        ),
        (
            "print(round(0.25, 1), round(2.675, 2), round(7, 1), round(1250, -2), round(1.5, ndigits=0))",
            "0.2 2.67 7 1200 2.0",
        ),
        (
            "print(min([], default=7), max(rooms, default=1), max([], key=abs, default=None), min(rooms, key=lambda r: -r, default=0))",
            "7 9 None 9",
        ),
        ("print(rooms.pop(-1), rooms.pop(-2), rooms, divmod(-7, 2))", "9 3 [0] (-4, 1)"),
        ("x_1 = 1_000_000\nprint(x_1, 1_0.2_5, '1_0')", "1000000 10.25 1_0"),
        (
            "a = rooms.copy()\na.sort(key=lambda r: -r)\nrooms.reverse()\nprint(a, rooms, a.count(9))",
            "[9, 3, 0] [9, 0, 3] 1",
        ),
        ("x: int = 3\nd = {}\nd[(1, 2)] = x\nprint(d[1, 2])", "3"),
    ] {
        assert_eq!(run(body).as_deref(), Ok(printed), "{body}");
    }
}

#[test]
fn whatever_is_huge_or_endless_meets_a_limit() {
    let doubled = |start: &str, step: &str, end: &str| {
        format!("a = {start}\nfor i in range(200):\n  {step}\n{end}")
    };
    let bodies = [
        "for i in range(2000000000): pass".to_owned(),
        "[0 for i in range(2000000000)]".to_owned(),
        "{i: i for i in range(2000000000)}".to_owned(),
        "d = {}\nfor i in range(2000000000): d[i] = i".to_owned(),
        "return choose(size, rooms, capacity)".to_owned(),
        "[0] * 2000000000".to_owned(),
        "2000000000 * 'ab'".to_owned(),
        "a = [0]\na *= 2000000000".to_owned(),
        "rooms += range(2000000000)".to_owned(),
        "f = list\nf(range(2000000000))".to_owned(),
        "f = rooms.extend\nf(range(2000000000))".to_owned(),
        "max(range(2000000000))".to_owned(),
        "a = [0] * 99999\nfor i in range(999999): a.count(1)".to_owned(),
        "a = [0] * 99999\nfor i in range(999999): a.sort()".to_owned(),
        doubled("1", "a = [a, a]", "a == a"),
        "sum(range(2000000000))".to_owned(),
        "print(*range(2000000000))".to_owned(),
        "a = 'a' * 99999\na.replace('a', a)".to_owned(),
        "a = 'a' * 99999\na.join([a] * 99999)".to_owned(),
        "a = [0] * 999999\nb = [a[:] for i in range(999)]".to_owned(),
        "a = [0] * 99999\nfor i in range(999999): 1 in a".to_owned(),
        "1 << 2000000000".to_owned(),
        "pow(7, 2000000000)".to_owned(),
        format!("for i in range(2000000000):\n  {}", "i = i; ".repeat(2000)),
        doubled("'ab'", "a += a", ""),
        doubled("[1]", "a.extend(a)", ""),
        doubled("3", "a = a * a", ""),
        doubled("1", "a = (a, a)", "{}[a]"),
        doubled("1", "a = (lambda *b: b)(a, a)", "{}[a]"),
        doubled("1", "a = [a, a]", "str(a)"),
        doubled("1", "a = [a, a]", "'%s' % [a]"),
        doubled("1", "a = [a, a]", "a < a"),
        doubled("1", "a = [a, a]", "sorted(rooms, key=lambda room: a)"),
    ];
    for body in bodies {
        let told = run(&body).unwrap_err();
        let names_a_limit = ["limit", "at most", "deep"].iter().any(|word| told.contains(word));
        assert!(told.starts_with("line ") && names_a_limit, "{body}: {told}");
    }
}

#[test]
fn deep_nesting_is_refused_and_the_deepest_allowed_fits_the_stack() {
    let nested = |open: &str, close: &str, depth: usize| {
        format!("x = {}1{}", open.repeat(depth), close.repeat(depth))
    };
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("-", ""),
        ("not ", ""),
        ("1+", ""),
        ("lambda a, b: ", ""),
        ("abs(", ")"),
        ("1 if 1 else ", ""),
    ] {
        assert!(run(&nested(open, close, 1400)).unwrap_err().contains("nested past"), "{open}");
        let allowed =
            (1..120).take_while(|&depth| run(&nested(open, close, depth)).is_ok()).count();
        assert!((20..=100).contains(&allowed), "{open}: {allowed}");
    }
    let chain =
        |count: usize| format!("if size == 0: pass\n{}", "elif size == 1: pass\n".repeat(count));
    assert!(run(&chain(80)).is_ok() && run(&chain(700)).unwrap_err().contains("nested past"));
    assert!(run(&"size += 1\n".repeat(2000)).unwrap_err().contains("20000 bytes"));
    let frozen = |depth: usize| {
        whole(&format!("a = 0\nfor i in range({depth}): a = zip([a])\ndef choose(a, b, c): pass"))
    };
    assert!(frozen(9).is_ok() && frozen(999).is_err());
    let frozen = |depth: usize| {
        whole(&format!("a = 0\nfor i in range({depth}): a = [a]\ndef choose(a, b, c): pass"))
    };
    assert!(frozen(490).is_ok() && frozen(999_999).unwrap_err().contains("at most 500"));
}

#[test]
fn nothing_is_kept_from_one_call_to_the_next() {
    for source in [
        "seen = []\ndef choose(a, b, c):\n  seen.append(a)",
        "x = 0\ndef choose(a, b, c, seen={}):\n  seen[a] = 1",
    ] {
        assert!(
            whole(source).unwrap_err().starts_with("line 3: This cannot be changed"),
            "{source}"
        );
    }
    assert_eq!([0, 1].map(|_| run("print(rooms.pop())").unwrap()), ["9", "9"]);
}

#[test]
fn errors_name_their_line_and_python_gets_a_hint() {
    for (body, told) in [
        ("\nwhile True: pass", "line 3: There is no `while`"),
        ("import math", "line 2: Nothing can be imported"),
        ("load('a', 'b')", "line 2: "),
        ("class A: pass", "line 2: There are no classes"),
        ("return size ** 2", "line 2: There is no `**`"),
        ("if size is None: pass", "line 2: There is no `is`"),
        ("sum(r for r in rooms)", "line 2: A `for` inside a line"),
        ("x = 0 < size < 9", "line 2: Comparisons cannot be chained"),
        ("rooms.argmax()", "line 2: This list has no `argmax`"),
        ("rooms.pop(-4)", "line 2: Index"),
        ("np.zeros(3)", "line 2: There is no NumPy"),
        (
            "for r in rooms: pass\nfor i in range(2000000000):\n  for r in rooms: pass",
            "line 3: This is past the limit",
        ),
        (
            "for r in rooms:\n  x = 1\n  for i in range(2000000000): pass",
            "line 4: This is past the limit",
        ),
        ("x = 1\nx = [i for i in range(2000000000) if i < 0]", "line 3: This is past the limit"),
        ("random.random()", "line 2: A rule has no random"),
        ("open('x')", "line 2: Variable `open` not found"),
        ("x = 1\n\n# why\ny = x // 0", "line 5: Floor division by zero"),
        ("__op(1, '+', 1)", "line 2: Names that start"),
        (
            "if size:\n  return 'a'\nreturn 2",
            "line 3: `choose` must return an index into `rooms`, or None for a new bin, and not a string.",
        ),
        ("return True", "line 2: `choose` must return an index"),
        ("return -1", "line 2: `choose` returned -1, but the indexes of `rooms` go from 0 to 2."),
    ] {
        let error = run(body).unwrap_err();
        assert!(error.starts_with(told), "{body}: {error}");
    }
    for source in ["", "choose = 3", "def choose(size): pass"] {
        assert!(
            whole(source)
                .unwrap_err()
                .ends_with("must define a function `choose(size, rooms, capacity)`.")
        );
    }
}

#[test]
fn printing_too_much_is_cut_short() {
    let printed = run("for i in range(9999): print('é', rooms)").unwrap();
    assert!(printed.len() < 2100 && printed.ends_with("(cut short)"));
}
