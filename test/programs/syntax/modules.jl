# dialect: modern
# value: (6.0, 5.0, 2)
module Geometry
import LinearAlgebra as LA
export area

const SIDES = 2

"The area of a rectangle."
area(w, h) = w * h
diagonal(w, h) = LA.norm([w, h])
end

using .Geometry
(area(2.0, 3), Geometry.diagonal(3, 4), Geometry.SIDES)
