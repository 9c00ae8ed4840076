"""The four shapes of gear while they are calculated, a file each."""
