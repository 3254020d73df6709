package org.costred.solver.plan;

/** The optimisations that can be switched off, so that tests can compare each with its absence. None changes an answer. */
public enum Technique {
    UNIT_PROPAGATION,
    ARC_CONSISTENCY,
    TABLE_SPLITTING,
    EQUIVALENCES,
    TABLE_FACTORING,
    FACTOR_MERGING,
    ALTERNATIVES,
    UNUSED_VARIABLES,
    BARREN_VARIABLES,
    PROMOTION_BY_GATES,
    PROMOTION_BY_SAT,
    SUBSUMPTION,
    FAILED_LITERALS,
    BACKBONE,
    VIVIFICATION,
    RESOLUTION,
    BLOCKED_CLAUSES,
    /** Keeps only the best payoff over hidden variables: for semirings that prefer less cost, or more weight. */
    DOMINANCE,
    CLAUSE_SPLITTING,
    PLAN_SEARCH,
    MIXED_REPRESENTATION,
    SEARCH,
    CLAUSE_LEARNING,
    COMPONENT_CACHING,
    TREE_BRANCHING,
    BRANCH_AND_BOUND,
    CORES,
    SOFT_ARC_CONSISTENCY,
    MINI_BUCKETS,
    COST_SHIFTING,
    /** Solving for all modes before the first of them is asked for. */
    EAGER_MODES,
    SLICING
}
