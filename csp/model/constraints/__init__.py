"""The constraints that come ready-made, one in each module. Read `not_equal` first."""
