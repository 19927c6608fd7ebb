% The variable choices that Gecode has beyond the standard ones.

annotation random_order;
annotation afc_size_max;
