"""The constraints that come with a filter of their own, one in each module. Read `not_equal` first."""
