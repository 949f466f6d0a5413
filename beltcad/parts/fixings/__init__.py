"""What holds a wheel on its shaft, and its bolt holes."""
