"""What the command line and the window's command share. The library never imports it."""
