/* Tail chances of the distributions that the tests of a study need. */
#ifndef FEATURES_STUDY_RULES_DISTRIBUTION_H
#define FEATURES_STUDY_RULES_DISTRIBUTION_H

/* The chance that a standard normal value is above `z`. */
double distribution_normal_above(double z);
/* The value that a standard normal one is below with this chance, which is between 0 and 1. */
double distribution_normal_quantile(double chance);
/* The chance that Student's t is further from 0 than `t`, on either side. */
double distribution_t_beyond(double t, double degrees);
double distribution_chi_squared_above(double value, int degrees);

#endif
