from crewline.support.shortest_paths import nearest_first


def test_nodes_come_by_their_least_cost_with_the_node_before():
    graph = {"a": {"b": 5, "c": 1}, "b": {"a": 0}, "c": {"b": 2, None: 2}, None: {}, "far": {}}
    found = list(nearest_first("a", lambda node: graph[node].items()))
    assert found == [("a", 0, "a"), ("c", 1, "a"), ("b", 3, "c"), (None, 3, "c")]
