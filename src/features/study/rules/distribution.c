#include "features/study/rules/distribution.h"

#include <math.h>
#include <stdbool.h>

enum { HALVINGS = 64, MOST_TERMS = 100000 };

double distribution_normal_above(double z) {
    return erfc(z / sqrt(2)) / 2;
}

double distribution_normal_quantile(double chance) {
    double low = -40;
    double high = 40;
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = (low + high) / 2;
        if (distribution_normal_above(-middle) < chance) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return (low + high) / 2;
}

/* The regularised incomplete beta function, by its hypergeometric series. Every term is positive,
 * so a tiny tail keeps its digits. It converges quickly for `x` below the mean. */
static double beta_series(double x, double a, double b) {
    double term = 1;
    double sum = 1;
    for (int n = 0; n < MOST_TERMS && term > sum * 1e-16; n++) {
        term *= x * (a + b + n) / (a + 1 + n);
        sum += term;
    }
    const double log_beta = lgamma(a) + lgamma(b) - lgamma(a + b);
    return sum * exp(a * log(x) + b * log1p(-x) - log_beta) / a;
}

double distribution_t_beyond(double t, double degrees) {
    const double x = degrees / (degrees + t * t);
    const double a = degrees / 2;
    const double b = 0.5;
    if (x <= 0 || x >= 1) {
        return x <= 0 ? 0 : 1;
    }
    return x < (a + 1) / (a + b + 2) ? beta_series(x, a, b) : 1 - beta_series(1 - x, b, a);
}

/* Whole degrees of freedom give a finite sum, to which every two more add one term. */
double distribution_chi_squared_above(double value, int degrees) {
    if (value <= 0) {
        return 1;
    }
    const double half = value / 2;
    const bool is_odd = degrees % 2 == 1;
    double sum = is_odd ? erfc(sqrt(half)) : 0;
    for (int twice = is_odd ? 1 : 0; twice < degrees; twice += 2) {
        const double power = twice / 2.0;
        sum += exp(power * log(half) - half - lgamma(power + 1));
    }
    return fmin(sum, 1);
}
