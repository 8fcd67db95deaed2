// Half of MARIN's tank, with its box. The far wall is x = 0, and y = 0 the plane of symmetry.
// gmsh -3 marin.geo -setnumber size 0.05
SetFactory("OpenCASCADE");
DefineConstant[size = 0.05];
Box(1) = {0, 0, 0, 3.22, 0.5, 1};
Box(2) = {0.6635, 0, 0, 0.161, 0.2015, 0.161};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};

Physical Volume("fluids") = {3};
Physical Surface("top") = Surface In BoundingBox{-1, -1, 0.999, 4, 1, 2};
Physical Surface("symmetry") = Surface In BoundingBox{-1, -1, -1, 4, 0.001, 2};
Physical Surface("box") = Surface In BoundingBox{0.66, -0.001, -0.001, 0.83, 0.21, 0.17};

// Finer near the floor, where the water is.
Field[1] = MathEval;
Field[1].F = Sprintf("%g * (0.7 + z)", size);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.OptimizeThreshold = 0.5;
