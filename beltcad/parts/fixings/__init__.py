"""The means of holding a wheel on its shaft, and its bolt holes."""
