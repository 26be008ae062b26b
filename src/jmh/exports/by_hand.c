// Times exported C beside the same function as one would write it by hand, and prints nanoseconds for a point.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double exported_safety(double t, int u);

static double elevator(double t, int u) {
    double x = 22 * 0.2041 * t, term = 1, sum = 1;
    for (int j = 1; j < 22; j++) sum += term *= x / j;
    return pow(sum * exp(-x), 10);
}

static double vote(double t, int u) {
    double p = exp(-t), odds = (1 - p) / p, term = pow(p, 60), sum = term;
    for (int j = 1; j <= 20; j++) sum += term *= odds * (61 - j) / j;
    return sum;
}

static double pair(double t, int u) {
    double f = 1 - exp(-pow(t / 4, 1.5));
    return 1 - f * f;
}

static double least_time(double (*function)(double, int), double end, int u, double *total) {
    double least = INFINITY;
    for (int run = 0; run < 9; run++) {
        clock_t start = clock();
        *total = 0;
        for (int i = 0; i < 100000; i++) *total += function(end * i / 99999, u);
        least = fmin(least, 1e4 * (clock() - start) / CLOCKS_PER_SEC);
    }
    return least;
}

int main(int count, char **words) {
    double ours, theirs, end = atof(words[1]);
    int u = atoi(words[2]);
    printf("%f %f", least_time(exported_safety, end, u, &ours), least_time(BY_HAND, end, u, &theirs));
    return fabs(ours / theirs - 1) > 1e-9;
}
