mod bundled;
