#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/rng.h"
#include "sim/route.h"
#include "store/template_file.h"
#include "support/testing.h"

enum { ROWS = 6, MOST_ROUTES = 729 };

static Evaluator *evaluator;

static RouteGraph graph_of(const char *json) {
    Template template;
    assert_true(template_file_parse(json, strlen(json), "test", &template, NULL, NULL));
    const RouteGraph graph = route_graph(evaluator, &template);
    template_free(&template);
    return graph;
}

static RouteGraph random_graph(RouteRow *rows, int32_t count, int32_t edge_milli, Rng *rng) {
    for (int32_t i = 0; i < count * LANE_COUNT * LANE_COUNT; i++) {
        const RouteEdge edge = {rng_between(rng, 1, ROUTE_MOST_WEIGHT), rng_unit(rng)};
        rows[i / 9].edges[i / 3 % 3][i % 3] =
            rng_chance_milli(rng, edge_milli) ? edge : (RouteEdge){0};
    }
    return (RouteGraph){rows, count, rng_below(rng, LANE_COUNT)};
}

/* The slow way, to check the others against. */
static int32_t list_routes(const RouteGraph *graph, uint8_t routes[MOST_ROUTES][ROWS]) {
    int32_t count = 0;
    for (int32_t code = 0; code < lround(pow(LANE_COUNT, graph->row_count)); code++) {
        bool joined = true;
        int32_t lane = graph->start_lane;
        for (int32_t i = 0, rest = code; i < graph->row_count; i++, rest /= LANE_COUNT) {
            joined &= graph->rows[i].edges[lane][rest % LANE_COUNT].weight > 0;
            lane = routes[count][i] = (uint8_t)(rest % LANE_COUNT);
        }
        count += joined;
    }
    return count;
}

static void metrics_match_figures_worked_by_hand(void **state) {
    (void)state;
    RouteRow rows[4] = {{.edges[1][0] = {2, 0.9}},
                        {.edges[0][0] = {7, 0.5}},
                        {.edges[0][2] = {1, 1}},
                        {.edges[2][1] = {3, 0.8}}};
    const RouteFigures figures = route_measure(&(RouteGraph){rows, 4, 1}, (uint8_t[]){0, 0, 2, 1});
    assert_near(figures.by[ROUTE_BY_CHANCE], 0.36, 1e-12);
    assert_near(figures.by[ROUTE_BY_TOTAL], 13, 0);
    assert_near(figures.by[ROUTE_BY_MEAN], 3.25, 0);
    assert_near(figures.by[ROUTE_BY_MEDIAN], 2.5, 0);
    assert_near(figures.by[ROUTE_BY_WEIGHTED], 8.7 / 3.2, 1e-12);
    assert_near(figures.by[ROUTE_BY_FATIGUE], 2 + 7.14 + 1.0404 + 3.183624, 1e-12);
}

static void check_metric(const RouteGraph *graph, RouteMetric metric,
                         uint8_t routes[MOST_ROUTES][ROWS], int32_t count) {
    const double sign = metric == ROUTE_BY_CHANCE ? -1 : 1;
    const double probe = route_measure(graph, routes[count / 2]).by[metric];
    double easiest = INFINITY;
    int32_t as_easy = 0;
    for (int32_t i = 0; i < count; i++) {
        const double value = route_measure(graph, routes[i]).by[metric];
        easiest = fmin(easiest, sign * value);
        as_easy += sign * value <= sign * probe;
    }
    uint8_t lanes[ROWS];
    assert_true(route_easiest(graph, metric, lanes));
    assert_near(route_measure(graph, lanes).by[metric], sign * easiest, 1e-8);
    RouteSpread spread;
    route_spread(graph, metric, &spread);
    assert_true(spread.exact);
    assert_near(route_spread_share(&spread, probe), (double)as_easy / count, 1e-12);
    assert_near(route_spread_value(&spread, (double)as_easy / count), probe, 1e-12);
    assert_near(route_spread_value(&spread, 0), sign * easiest, 1e-12);
}

static void check_heat(const RouteGraph *graph, uint8_t routes[MOST_ROUTES][ROWS], int32_t count) {
    RouteHeatRow *heat = route_heat(graph);
    for (int32_t cell = 0; cell < graph->row_count * LANE_COUNT; cell++) {
        int32_t through = 0;
        double best = 0;
        for (int32_t i = 0; i < count; i++) {
            if (routes[i][cell / LANE_COUNT] == cell % LANE_COUNT) {
                through++;
                best = fmax(best, route_measure(graph, routes[i]).by[ROUTE_BY_CHANCE]);
            }
        }
        const RouteHeat *found = &heat[cell / LANE_COUNT].lanes[cell % LANE_COUNT];
        assert_near(found->share, (double)through / count, 1e-12);
        assert_near(found->best, best, 1e-12);
    }
    free(heat);
}

static void agrees_with_listing_every_route(void **state) {
    (void)state;
    Rng rng = rng_seeded(1, 0);
    int32_t blocked = 0;
    for (int32_t trial = 0; trial < 200; trial++) {
        RouteRow rows[ROWS];
        uint8_t routes[MOST_ROUTES][ROWS];
        const RouteGraph graph = random_graph(rows, 1 + trial % ROWS, 600, &rng);
        const int32_t count = list_routes(&graph, routes);
        assert_int_equal(route_count(&graph).exact, count);
        assert_int_equal(route_first_blocked(&graph) >= 0, count == 0);
        if (count == 0) {
            assert_false(route_easiest(&graph, ROUTE_BY_TOTAL, routes[0]));
            blocked++;
            continue;
        }
        for (RouteMetric metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
            check_metric(&graph, metric, routes, count);
        }
        check_heat(&graph, routes, count);
    }
    assert_between(blocked, 5, 100);
}

static void counts_more_routes_than_could_be_listed(void **state) {
    (void)state;
    static const struct {
        int32_t rows;
        const char *text;
    } CASES[] = {{0, "1"},       {7, "2,187"},    {13, "1,594,323"},
                 {40, "1.2e19"}, {100, "5.2e47"}, {LEVEL_MAX_ROWS, "2.7e9542"}};
    RouteRow *rows = memory_new(LEVEL_MAX_ROWS, sizeof *rows);
    Rng rng = rng_seeded(2, 0);
    RouteGraph graph = random_graph(rows, LEVEL_MAX_ROWS, 1000, &rng);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        graph.row_count = CASES[i].rows;
        char text[ROUTE_TEXT_BYTES];
        assert_string_equal(route_count_format(route_count(&graph), text), CASES[i].text);
        assert_int_equal(route_count(&graph).fits, CASES[i].rows <= 40);
    }
    graph.row_count = 40;
    assert_true(route_count(&graph).exact == UINT64_C(12157665459056928801));
    free(rows);
}

static void a_sample_stands_in_for_too_many_routes(void **state) {
    (void)state;
    /* A third of the edges weigh 2, so a total is 30 plus a binomial count: at most 10 in 58.5%. */
    RouteRow rows[30];
    for (int32_t i = 0; i < 30 * 9; i++) {
        rows[i / 9].edges[i / 3 % 3][i % 3] = (RouteEdge){i % 3 == 0 ? 2 : 1, 1};
    }
    RouteSpread spread;
    route_spread(&(RouteGraph){rows, 30, 1}, ROUTE_BY_TOTAL, &spread);
    assert_false(spread.exact);
    assert_near(route_spread_share(&spread, 40), 0.585, 0.03);
}

static void the_planned_route_has_the_chance_that_the_evaluator_gives(void **state) {
    (void)state;
    Template template = template_default();
    for (template.seed = 0; template.seed < 40; template.seed++) {
        template.bpm_milli = 40000 + 4000 * (int32_t) template.seed;
        RouteGraph graph = route_graph(evaluator, &template);
        uint8_t lanes[DEFAULT_GOAL_BEATS];
        for (int32_t i = 0; i < graph.row_count; i++) {
            lanes[i] = (uint8_t)graph.rows[i].row.lane;
        }
        assert_near(route_measure(&graph, lanes).by[ROUTE_BY_CHANCE],
                    evaluator_level(evaluator, &template).clear, 1e-9);
        route_graph_free(&graph);
    }
}

static void weights_grow_with_what_a_move_asks(void **state) {
    (void)state;
    RouteGraph graph = graph_of("{\"bpm\": 100, \"chunks\": [{\"notes\": ["
                                "{\"lanes\": [\"long-jump\", \"open\", \"wall\"]}]}]}");
    const RouteRow *row = &graph.rows[0];
    assert_int_equal(row->edges[1][1].weight, 1);
    assert_near(row->edges[1][1].chance, 1, 0);
    assert_int_equal(row->edges[1][2].weight, 0);
    assert_true(row->edges[0][0].weight > row->edges[0][1].weight);
    assert_true(row->edges[2][0].weight > row->edges[0][0].weight);
    assert_between(row->edges[2][0].weight, 3, ROUTE_MOST_WEIGHT);
    assert_int_equal(route_count(&graph).exact, 2);
    route_graph_free(&graph);
}

static void finds_the_first_row_that_cannot_be_passed(void **state) {
    (void)state;
    RouteGraph graph =
        graph_of("{\"chunks\": [{\"notes\": [\"left\", \"none\"]}, {\"notes\": ["
                 "\"right\", {\"lanes\": [\"wall\", \"wall\", \"wall\"]}, \"left\"]}]}");
    assert_int_equal(route_first_blocked(&graph), 2);
    assert_int_equal(route_count(&graph).exact, 0);
    RouteHeatRow *heat = route_heat(&graph);
    assert_near(heat[1].lanes[1].share, 1, 0);
    assert_false(heat[3].lanes[0].reached);
    free(heat);
    const RouteGraph second = route_graph_chunk(&graph, 1);
    assert_int_equal(second.row_count, 3);
    assert_int_equal(second.start_lane, 0);
    assert_int_equal(route_first_blocked(&second), 1);
    const RouteGraph first = route_graph_chunk(&graph, 0);
    assert_int_equal(route_first_blocked(&first), -1);
    route_graph_free(&graph);
}

int main(void) {
    const Player player = player_thesis(SKILL_AVERAGE);
    evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(metrics_match_figures_worked_by_hand),
        cmocka_unit_test(agrees_with_listing_every_route),
        cmocka_unit_test(counts_more_routes_than_could_be_listed),
        cmocka_unit_test(a_sample_stands_in_for_too_many_routes),
        cmocka_unit_test(the_planned_route_has_the_chance_that_the_evaluator_gives),
        cmocka_unit_test(weights_grow_with_what_a_move_asks),
        cmocka_unit_test(finds_the_first_row_that_cannot_be_passed),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    evaluator_free(evaluator);
    return failed;
}
