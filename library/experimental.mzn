% Several objectives, for the FlatZinc solvers that know these annotations. Others ignore them.

annotation goal_hierarchy(array[int] of ann: goals);

annotation min_goal(var int: objective);
annotation min_goal(var float: objective);
annotation max_goal(var int: objective);
annotation max_goal(var float: objective);
annotation int_min_goal(var int: objective);
annotation int_max_goal(var int: objective);
annotation float_min_goal(var float: objective);
annotation float_max_goal(var float: objective);
annotation sat_goal(var bool: condition);
