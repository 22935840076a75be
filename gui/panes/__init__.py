"""What stands around the drawing, one widget in each module."""
