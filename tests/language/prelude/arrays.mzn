%! satisfiable
array[0..1, 1..3] of int: m = array2d(0..1, 1..3, [1, 2, 3, 4, 5, 6]);
constraint assert(row(m, 1) = [4, 5, 6], "row");
constraint assert(col(m, 2) = [0: 2, 5], "col");
constraint assert(reverse([3: 1, 2]) = [3: 2, 1], "reverse");
constraint assert(m ++ [| 7, 8, 9 |] = [| 1, 2, 3 | 4, 5, 6 | 7, 8, 9 |], "++");
constraint assert(slice_1d(m, [0..1, 3..3], 5..6) = [5: 3, 6], "slice_1d");
constraint assert(array1d(select_from_index_2(m, {1, 3})) = [1, 3, 4, 6], "select_from_index_2");
constraint assert(arrayNd([2, 1], ["b", "a"]) = ["a", "b"], "arrayNd");
constraint assert(arg_sort([5: 3.0, 1.0, 2.0]) = [6, 7, 5], "arg_sort");
constraint assert(sort_by(["x", "y"], [2, 1]) = ["y", "x"], "sort_by");
constraint assert(arg_max([0: false, true, true]) = 1, "arg_max");
constraint assert(has_element(2, [1, 2]) /\ not (7 in m) /\ not has_index(0, [1]), "in");
constraint assert(zip([1], [true], ["a"]) = [(1, true, "a")], "zip");
constraint assert(unzip([(1, 2.5), (3, 4.5)]).2 = [2.5, 4.5], "unzip");
constraint assert([1, 2] < [1, 3] /\ not ([1, 3] <= [1, 2]), "order");
