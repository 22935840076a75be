"""What the command lines share. The library never imports it. Read `options` first."""
