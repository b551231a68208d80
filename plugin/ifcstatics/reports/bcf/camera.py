"""A perspective camera that frames a cloud of points."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array

FIELD_OF_VIEW = 60.0
"""In degrees. BCF 2.1 does not say in which direction; taken across the picture, it fits both readings."""
ASPECT = 16 / 9
_HALF_VIEW = np.tan(np.radians(FIELD_OF_VIEW / 2)) * np.array([1, 1 / ASPECT])
_FILL = 0.86
_TURN, _TILT = np.radians([52, 26])
_NEAREST = 1.0
"""Metres. Viewers clip what is nearer."""


@dataclass(frozen=True, eq=False)
class Camera:
    eye: Array
    right: Array
    up: Array
    forward: Array

    def project(self, points: Array) -> Array:
        """(..., 3): x to the right and y up, both −1 to 1 within the picture, and the distance ahead."""
        seen = (points - self.eye) @ np.array([self.right, self.up, self.forward]).T
        seen[..., :2] /= np.maximum(seen[..., 2:], 1e-9) * _HALF_VIEW
        return seen


def framing(points: Array, along: Array) -> Camera:
    """Looks obliquely down on a structure that runs `along`, from as near as shows all of (n, 3) points."""
    heading = np.arctan2(along[1], along[0]) + _TURN
    right = np.array([np.sin(heading), -np.cos(heading), 0.0])
    forward = np.array([np.cos(heading) * np.cos(_TILT), np.sin(heading) * np.cos(_TILT), -np.sin(_TILT)])
    axes = np.array([right, np.cross(right, forward), forward])
    seen = (points - points[0]) @ axes.T
    # The view's sides are pushed in until each touches a point; opposite sides meet at the eye.
    slope = _FILL * _HALF_VIEW
    high = (seen[:, :2] - slope * seen[:, 2:]).max(axis=0)
    low = (seen[:, :2] + slope * seen[:, 2:]).min(axis=0)
    back = min(*((low - high) / (2 * slope)), seen[:, 2].min() - _NEAREST)
    return Camera(points[0] + np.array([*(low + high) / 2, back]) @ axes, *axes)
