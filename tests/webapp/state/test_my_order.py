"""The user's own order, as sites move and as the plan changes under it."""

import asyncio

from crewline_web.state.my_order import orders_of
from tests.webapp.using import DEPOT, act, opened


def test_sites_move_within_and_between_crews_and_outlive_edits():
    async def use():
        session = await opened(DEPOT)

        def mine():
            return orders_of(session.view.my_order, session.shown)

        assert mine() == {"North": ("Cutting", "Bridge"), "South": ("Drain", "Joint")}
        await act(session, "hand_site", site="Drain", value="0", index=1)
        assert mine() == {"North": ("Cutting", "Drain", "Bridge"), "South": ("Joint",)}
        await act(session, "hand_site", site="Cutting", value=1)
        assert mine()["South"] == ("Cutting", "Joint")
        for nowhere in (-1, 2):
            await act(session, "hand_site", site="Cutting", value=nowhere)
        await act(session, "move_site", site="Cutting", by=-1)
        await act(session, "move_site", site="Drain", by=5)
        assert mine() == {"North": ("Bridge", "Drain"), "South": ("Cutting", "Joint")}

        await act(session, "set_cells", table="sites", cells=[(0, "name", "Slope")])
        assert mine() == {"North": ("Bridge", "Drain", "Slope"), "South": ("Joint",)}
        assert session.notice is None

    asyncio.run(use())
