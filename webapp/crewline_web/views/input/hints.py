"""What the line under the grid says of each tab and column. A column needs no entry here."""

from crewline.support.messages import Message

TAB_HINTS = {
    "sites": Message(
        "Type, paste from a spreadsheet, or drop a file here. The answer follows by itself."
    ),
    "roads": Message("A road joins two places. Sites and the base stand at these places."),
    "times": Message(
        'A row is where the crew comes from, a column where it goes. "-" means no way.'
    ),
    "crews": Message(
        "An empty cell takes the plan's value, shown in grey. "
        "Delete every row to plan for one crew again."
    ),
    "field": Message("Tick off finished sites and correct their times. The rest is planned again."),
}
COLUMN_HINTS = {
    "sites": {
        "position": Message(
            "Where the site is: 12.4, chainage such as 271+519, or a stretch: 4+200 - 4+900."
        ),
        "out": Message("The time from the base to the site."),
        "back": Message("The time back to the base. Empty means the same as out."),
        "place": Message("A place from the list of roads."),
        "to": Message("The other end of a stretch. The crew works it in the better direction."),
        "duration": Message("How long the work takes: 1.5 or, with a time unit, 1:30 or 90 min."),
        "deadline": Message(
            "When the work must be finished, counted from the start or as a date. May be empty."
        ),
        "earliest": Message("Work starts no sooner than this. The crew waits."),
        "after": Message("Sites that must be finished first, with commas between them."),
        "one_way": Message("The stretch may be worked only from its first end to its other end."),
        "windows": Message(
            "The work must fit inside one: 2027-03-02 10:00-13:00; 2027-03-04. "
            "Without dates: 2-5; 8-12."
        ),
        "crews": Message("The crews that may do it, with commas between them. Empty means any."),
        "done_by": Message("The crew that did it. A tick fills in the planned one, shown in grey."),
        "reversed": Message("The stretch was worked from its other end."),
    },
    "crews": {
        "start": Message("Where the crew sets off from, and where it goes home to."),
        "pace": Message("2 does the work in half the time, and 0.5 takes twice as long."),
        "earliest": Message("The crew sets off no sooner than this."),
        "return_by": Message("When the crew must be back at its base, if it gets any work."),
    },
    "roads": {"speed": Message("Empty means the network's speed.")},
}
MATRIX_BASE_HINT = Message("The name of a row of the travel times. Add further bases on that tab.")
DETAIL_HINT = Message("Your own text. It goes with the site into every schedule.")
