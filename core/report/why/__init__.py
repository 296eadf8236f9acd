"""Why a plan is as it is, in sentences: for the centers, and for the places that go short."""
