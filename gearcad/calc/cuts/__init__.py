"""The tooth that each kind of tool leaves."""
