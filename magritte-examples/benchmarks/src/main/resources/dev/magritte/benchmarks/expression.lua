return 3 * NUMBER + 7
