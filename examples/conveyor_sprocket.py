"""A GOST 593-75 sprocket for a detachable conveyor chain."""

import beltcad as bc

teeth = 8
bore = 80.0

sprocket = bc.PullChainSprocket("100-160", teeth=teeth, kind=1, bore=bore)
result = bc.solid(sprocket)

if "show_object" in globals():
    show_object(result, name="sprocket")
