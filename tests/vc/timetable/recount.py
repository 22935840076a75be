"""Random offices, and a recount of their rules and costs that shares no code with the product."""

import datetime
from collections import Counter
from itertools import combinations, product

from vc import Graph
from vc.timetable.office import Competition, Exam, Office, Room, Rule, Slot, Timetable

KINDS = ["together", "before", "apart", "right after", "same room"]
STUDENT_COSTS = ["three_in_a_day", "two_in_a_row", "two_in_a_day", "closeness", "spread", "period_spread"]
OTHER_COSTS = ["moved", "room_changed", "split", "slot_penalty", "room_penalty", "mixed_lengths", "front_load"]


def random_office(random, exams, slots, rooms, most_seats=4):
    def some(count, share):
        return frozenset(each for each in range(count) if random.random() < share)

    groups = [random.sample(range(exams), random.choice([2, 2, 3])) for _ in range(exams // 2)]
    competition = random.choice([None, None, None, Competition(random.randint(1, 3), 2, 1)])
    hours = random.choice([(9, 12, 15), (9, 10, 11), (9, 10, 12), (9, 9, 11)])
    times = [(datetime.date(2027, 5, 1 + slot // 3), datetime.time(hours[slot % 3])) for slot in range(slots)]
    if not competition:
        random.shuffle(times)
    return Office(
        Graph.from_groups([[exam] for exam in range(exams)] + groups),
        [Slot(f"s{i}", *time, random.choice([60, 120, 120, 180]), i % 2) for i, time in enumerate(times)],
        [Room(f"r{room}", random.randint(2, most_seats), some(slots, 0.1), room) for room in range(rooms)],
        [
            Exam(
                random.choice([0, 50, 60, 90]),
                some(slots, 0.9) or None,
                some(rooms, 0.9) or None,
                {"alone": random.random() < 0.2},
            )
            for _ in range(exams)
        ],
        [Rule(random.choice(KINDS), *random.sample(range(exams), 2))],
        most_per_day=random.choice([None, None, 1, 2]),
        capacity=random.choice([None, None, most_seats]),
        weights={name: random.randint(1, 9) for name in STUDENT_COSTS + OTHER_COSTS},
        competition=competition,
    )


def hours(office, exam, slot):
    """The hours in which the exam is written. Every slot here starts on the hour."""
    if office.competition:
        return {slot}
    own = office.slots[slot]
    start = own.date.day * 24 + own.start.hour
    minutes = min(office.exams[exam].minutes or own.minutes, own.minutes)
    return {start + minute // 60 for minute in range(0, minutes, 10)}


def in_order(office):
    numbers = range(len(office.slots))
    return sorted(numbers, key=lambda slot: slot if office.competition else office.slots[slot][1:3])


def in_a_row(office, p, q):
    def used(slot):
        return set().union(*(hours(office, exam, slot) for exam in range(len(office.exams))))

    order = in_order(office)
    first, last = sorted((order.index(p), order.index(q)))
    nothing_between = all(used(slot) & (used(p) | used(q)) for slot in order[first + 1 : last])
    return office.slots[p].date == office.slots[q].date and nothing_between


def is_accepted(office, a, b):
    """Whether the office accepts clashes, and a chain of `together` rules leads from one exam to the other."""
    reached = {a}
    for _, (kind, *pair) in product(office.rules, repeat=2) if office.accepts_clashes else ():
        if kind == "together" and reached & set(pair):
            reached.update(pair)
    return b in reached


def slots_are_legal(office, slots):
    running = [hours(office, exam, slot) for exam, slot in enumerate(slots)]
    for own in office.graph.takers.values():
        days = Counter(office.slots[slots[exam]].date for exam in own)
        if max(days.values()) > (office.most_per_day or 99):
            return False
        if any(running[a] & running[b] and not is_accepted(office, a, b) for a, b in combinations(own, 2)):
            return False
    for kind, a, b in office.rules:
        is_kept = {
            "together": slots[a] == slots[b],
            "apart": not running[a] & running[b],
            "before": max(running[a]) < min(running[b]),
            "right after": max(running[b]) < min(running[a]) and in_a_row(office, slots[a], slots[b]),
        }
        if not is_kept.get(kind, True):
            return False
    for exam, slot in zip(office.exams, slots):
        if exam.minutes > office.slots[slot].minutes or (exam.slots and slot not in exam.slots):
            return False
    loads = Counter(hour for own in office.graph.takers.values() for exam in own for hour in running[exam])
    return max(loads.values()) <= (office.capacity or 999)


def seats_are_legal(office, slots, seats):
    present = {}
    for exam, own in enumerate(seats) if office.rooms else ():
        if sum(own.values()) != office.sizes[exam] or (office.competition and len(own) > 1):
            return False
        for room in own:
            if slots[exam] in office.rooms[room].closed or room not in (office.exams[exam].rooms or own):
                return False
            for hour in hours(office, exam, slots[exam]):
                present.setdefault((hour, room), []).append(exam)
    for (_, room), there in present.items():
        if sum(seats[exam][room] for exam in there) > office.rooms[room].seats:
            return False
        if len(there) > 1 and any(office.exams[exam].more.get("alone") for exam in there):
            return False
    for kind, a, b in office.rules:
        smaller, larger = (a, b) if office.sizes[a] <= office.sizes[b] else (b, a)
        if kind == "same room" and set(seats[smaller]) - set(seats[larger]):
            return False
    return True


def is_legal(office, slots, seats):
    return slots_are_legal(office, slots) and seats_are_legal(office, slots, seats)


def seatings(office, exam):
    """Every way to deal the exam's students out to the rooms."""
    counts = product(range(office.sizes[exam] + 1), repeat=len(office.rooms))
    whole = (each for each in counts if sum(each) == office.sizes[exam])
    return [{room: count for room, count in enumerate(each) if count} for each in whole] or [{}]


def legal_timetables(office):
    exams = range(len(office.exams))
    for slots in product(range(len(office.slots)), repeat=len(exams)):
        if slots_are_legal(office, slots):
            for seats in product(*(seatings(office, exam) for exam in exams)):
                if seats_are_legal(office, slots, seats):
                    yield Timetable(list(slots), list(seats))


def counts(office, slots, seats):
    """How often each cost is incurred."""
    found = Counter()
    order, competition = in_order(office), office.competition
    for own in office.graph.takers.values():
        days = Counter(office.slots[slots[exam]].date for exam in own)
        found["three_in_a_day"] += sum(count >= 3 for count in days.values())
        for p, q in combinations([slots[exam] for exam in own], 2):
            gap = abs(order.index(p) - order.index(q))
            days_apart = abs((office.slots[p].date - office.slots[q].date).days)
            if gap and not days_apart:
                found["two_in_a_row" if in_a_row(office, p, q) else "two_in_a_day"] += 1
            found["closeness"] += 2 * (days_apart == 1) + (days_apart == 2)
            found["spread"] += 2 ** (5 - gap) if 1 <= gap <= 5 else 0
            found["period_spread"] += bool(competition) and 1 <= gap <= competition.spread
    lengths = {}
    for exam, (slot, own) in enumerate(zip(slots, seats)):
        found["slot_penalty"] += office.slots[slot].penalty
        for room in own:
            found["room_penalty"] += office.rooms[room].penalty
            minutes = office.exams[exam].minutes or (0 if competition else office.slots[slot].minutes)
            lengths.setdefault((slot, room), set()).add(minutes)
        usable = [office.rooms[room].seats for room in office.exams[exam].rooms or range(len(office.rooms))]
        enough = (n for n in range(1, len(own)) if sum(sorted(usable)[-n:]) >= office.sizes[exam])
        found["split"] += len(own) - next(enough, len(own))
        if office.kept:
            found["moved"] += office.kept.slots[exam] != slot
            found["room_changed"] += office.kept.slots[exam] == slot and set(office.kept.seats[exam]) != set(own)
    found["mixed_lengths"] = sum(len(each) - 1 for each in lengths.values())
    if competition:
        largest = sorted(range(len(slots)), key=lambda exam: (-office.sizes[exam], exam))[: competition.largest]
        found["front_load"] = sum(slots[exam] in order[-competition.last :] for exam in largest)
    return found


def cost(office, slots, seats):
    return sum(office.weights[name] * count for name, count in counts(office, slots, seats).items())
