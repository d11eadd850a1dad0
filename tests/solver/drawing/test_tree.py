"""The bound tree's folding, layout and replay."""

from functools import cache
from itertools import combinations

import pytest

from crewline import Crew, Instance, Line, Site, Units, solve
from crewline.advice import bound_tree
from crewline.drawing.lettering import extent
from crewline.drawing.tree import picture as drawing
from crewline.drawing.tree.folding import MOST_LEVELS, fold_tree, spread
from crewline.drawing.tree.layout import lay_out_tree
from crewline.drawing.tree.outline import outline_scene
from crewline.schedule.tree import Outcome
from crewline.support.messages import show
from crewline.support.steps import finish
from tests.solver.drawing.drawn_plans import case, many

PLANS = {
    "paper": lambda: case("paper"),
    "transsib": lambda: case("transsib"),
    "not allowed": lambda: case("after"),
    "bushy": lambda: many(10, "ring", seed=3),
    "deep": lambda: Instance(
        Line(), [Site(f"Site {i}", 1, 2 * i, position=i) for i in range(MOST_LEVELS + 30)]
    ),
}


@cache
def tree_of(name):
    return solve(PLANS[name]()).tree


def scene_of(name, step=None, selected=None, site=None):
    tree = tree_of(name)
    step = tree.last_step if step is None else step
    return drawing.tree_scene(lay_out_tree(tree, 780), step, selected, site, "en")


def test_the_papers_tree_is_drawn_whole_with_its_bounds():
    scene = scene_of("paper")
    bounds = [text.text for text in scene.texts if text.font.halo]
    assert " ".join(bounds) == "15 13 −3 5 1 14 12 4 0 8 6 0 2 0"
    assert scene.note is None
    assert [line.paint for line in scene.lines].count(drawing.BEST_EDGE) == 4
    assert [text.text for text in scene.texts].count("×") == 10


def test_a_replay_adds_nodes_and_moves_none():
    steps = [{s.key: s for s in scene_of("paper", step).spots} for step in range(6)]
    assert [len(spots) - 1 for spots in steps] == [0, 5, 9, 12, 14, 14]
    assert all(spot.rect == steps[-1][key].rect for spots in steps for key, spot in spots.items())
    assert [spots[3].details for spots in steps[1:3]] == [
        "Bound: −3\nOpen node",
        "Bound: −3\nExpanded",
    ]


def test_every_outcome_has_a_look_that_differs_without_colour():
    def in_grey(look):
        return look.paint.dash, look.badge and (look.badge[0], look.badge[1] == "#ffffff")

    assert len({in_grey(drawing.LOOKS[outcome]) for outcome in Outcome}) == len(Outcome)


def test_the_selected_node_and_the_nodes_of_the_selected_site_are_marked():
    plain = scene_of("transsib")
    assert plain.bands == []
    (ring,) = scene_of("transsib", selected=3).bands
    assert plain.spot_at(*ring.rect.centre).key == 3
    tinted = scene_of("transsib", site="Буй").bands
    assert len(tinted) > 1
    assert all(plain.spot_at(*band.rect.centre).title.startswith("(Буй") for band in tinted)


@pytest.mark.parametrize("name", PLANS)
@pytest.mark.parametrize("width", [280, 340, 780])
def test_any_node_can_be_brought_into_a_picture_that_fits_and_counts_the_rest(name, width):
    tree = tree_of(name)
    for focus in range(0, len(tree.nodes), 1 + len(tree.nodes) // 8):
        layout = lay_out_tree(tree, width, focus)
        bodies = list(layout.places.values())
        assert focus in layout.places
        assert all(body.left >= 0 and body.right <= width for body in bodies)
        assert not any(a.meets(b) for a, b in combinations(bodies[:80], 2))
        assert len(bodies) + sum(len(f.births) for f, _, _ in layout.folds) == len(tree.nodes)


@pytest.mark.parametrize("name", ["transsib", "bushy"])
def test_the_optimal_path_is_never_folded(name):
    tree = tree_of(name)
    path = {node.index for node in tree.nodes if node.on_path}
    for focus in range(0, len(tree.nodes), 1 + len(tree.nodes) // 40):
        assert path <= {node.index for node in fold_tree(tree, 4, focus).nodes}


def test_a_large_tree_says_how_many_nodes_it_leaves_out():
    tree, scene = tree_of("deep"), scene_of("deep")
    shown = sum(spot.title.startswith("(") for spot in scene.spots)
    total = len(tree.nodes) - 1 + tree.left_out
    assert str(scene.note) == f"{total - shown} of {total} nodes are left out of the picture."


def test_opening_a_fold_again_and_again_shows_every_child():
    tree = tree_of("transsib")
    focus, seen = 0, set()
    for _ in range(9):
        *nodes, fold = fold_tree(tree, 4, focus).levels[1]
        seen |= {node.index for node in nodes}
        focus = fold.first.index
    assert seen == set(range(1, 10))


def test_crowded_nodes_spread_round_their_parent_and_within_the_limits():
    assert spread([50, 50, 50], 10, 0, 100) == [40, 50, 60]
    assert spread([0, 0, 60, 100, 100], 10, 0, 100) == [0, 10, 60, 90, 100]


@cache
def deciding_tree():
    names = ("Bridge over the Little Ouse at Brandon", "Culvert 7", "Стрелка № 12")
    sites = [Site(name, 2, 4, position=km) for name, km in zip(names, (-2, 1, 3), strict=True)]
    plan = Instance(Line(), sites, crews=[Crew("North"), Crew("South", 2)], units=Units("h"))
    return finish(bound_tree(plan, solve(plan)))


@pytest.mark.parametrize("width", [280, 780])
@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_outline_shows_every_name_and_sum_whole_within_its_row(width, language):
    tree = deciding_tree()
    scene = drawing.final_scene(tree, width, language)
    assert len(scene.spots) == len(tree.nodes) > 5
    assert not any(a.rect.meets(b.rect) for a, b in combinations(scene.spots, 2))
    for spot in scene.spots:
        node = tree.nodes[spot.key]
        texts = [t for t in scene.texts if spot.rect.holds(t.x, t.y) and t.align != "center"]
        assert not any(extent(a).meets(extent(b)) for a, b in combinations(texts, 2))
        assert all(extent(text).right <= spot.rect.right <= width for text in texts)
        said = " ".join(text.text for text in texts)
        for words in (tree.label(node), tree.lateness(node.bound), tree.bound_sum(node).message):
            assert show(words, language) in said


def test_the_outline_replays_without_moving_a_row():
    tree = deciding_tree()
    scenes = [
        outline_scene(tree, 780, step, None, None, "en") for step in range(tree.last_step + 1)
    ]
    final = {spot.key: spot.rect for spot in scenes[-1].spots}
    assert [len(scene.spots) for scene in scenes[:2]] == [1, 1 + len(tree.children(tree.nodes[0]))]
    assert all(spot.rect == final[spot.key] for scene in scenes for spot in scene.spots)
