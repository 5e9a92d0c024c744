// Generated from openapi.yaml by `npm run api-types`.
// biome-ignore-all format: generated

export interface paths {
    "/v1/solve": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Solve an instance
         * @description The body is JSON, benchmark text (name its `format`) or tables (multipart). Settings and the instance's
         *     scalar fields may go in the query string, where they override the body. `Accept` selects the form of the answer.
         */
        post: operations["solve"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/compare": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Solve one instance under several assumptions
         * @description Solves the instance as given, then for each of `counts` and `scenarios`, and sets each result against the
         *     `baseline`. There are at most 100 results, and `timeLimitSeconds` is for the whole call. It takes the inputs of
         *     /v1/solve; beside files, `baseline` and `scenarios` are parts.
         */
        post: operations["compare"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/evaluate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cost and check a given plan
         * @description Given only `facilities`, it assigns the customers to them at least cost. Inbound flows that the plan leaves out are worked out too.
         */
        post: operations["evaluate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/convert": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Turn any input of /v1/solve into JSON
         * @description Reads and checks the input without solving it. It takes a JSON request of /v1/compare too.
         */
        post: operations["convert"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show the first rows of tables, and what each column is taken for
         * @description Answers for tables that are doubtful or incomplete too, and reads no values: /v1/convert says what is wrong with
         *     them. The other parameters of /v1/solve are allowed, and have no effect.
         */
        post: operations["preview"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/generate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make a seeded instance
         * @description In the unit square, after Cornuéjols, Sridharan and Thizy. The answer is a valid body for /v1/solve.
         */
        post: operations["generate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/healthz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Liveness */
        get: operations["health"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/readyz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Readiness */
        get: operations["readiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Prometheus metrics */
        get: operations["metrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/openapi.yaml": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** This contract */
        get: operations["contract"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/docs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Swagger UI */
        get: operations["docs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The planner's page */
        get: operations["page"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /** @description Unique in its list. An integer is read as its decimal string. */
        Id: string | number;
        /** @description The caller's own data, which the solver ignores. */
        Metadata: unknown;
        /** @description A label for maps. It need not be unique. */
        Name: string;
        /**
         * @description `single` (the default): one facility serves a customer whole. `multi`: demand may be split.
         * @enum {string}
         */
        Sourcing: "single" | "multi";
        /**
         * @description A cost is for one `unit`, or for the whole demand of the `customer` (pro rata when split).
         * @enum {string}
         */
        Per: "unit" | "customer";
        Latitude: number;
        Longitude: number;
        Facility: {
            /** @description The 1-based position where absent. */
            id?: components["schemas"]["Id"];
            name?: components["schemas"]["Name"];
            /** @description Unlimited where absent. */
            capacity?: number;
            /** @description Paid if the facility is open. 0 where absent. */
            fixedCost?: number;
            /** @description Per unit that passes through. 0 where absent. */
            unitCost?: number;
            /** @description The least that it carries if it is open. 0 where absent. */
            minLoad?: number;
            /** @description An open facility takes exactly one of these, whose fields override its own. */
            sizes?: components["schemas"]["Size"][];
            /**
             * @description `open` stays open and is paid for, even unused. `candidate` where absent.
             * @enum {string}
             */
            status?: "candidate" | "open" | "closed";
            lat?: components["schemas"]["Latitude"];
            lon?: components["schemas"]["Longitude"];
            x?: number;
            y?: number;
            metadata?: components["schemas"]["Metadata"];
        };
        Size: {
            id: components["schemas"]["Id"];
            capacity?: number;
            fixedCost?: number;
            unitCost?: number;
            minLoad?: number;
        };
        Customer: {
            /** @description The 1-based position where absent. */
            id?: components["schemas"]["Id"];
            name?: components["schemas"]["Name"];
            /** @description A customer with none needs no service. */
            demand: number;
            /** @description Overrides the instance's penalty. */
            unservedPenalty?: number;
            lat?: components["schemas"]["Latitude"];
            lon?: components["schemas"]["Longitude"];
            x?: number;
            y?: number;
            metadata?: components["schemas"]["Metadata"];
        };
        /** @description A source of the goods. All that a facility ships comes from open plants, and may come from several. */
        Plant: {
            /** @description The 1-based position where absent. A facility may have the same. */
            id?: components["schemas"]["Id"];
            name?: components["schemas"]["Name"];
            /** @description Unlimited where absent. */
            capacity?: number;
            /** @description Paid if the plant is open. 0 where absent. */
            fixedCost?: number;
            /** @description Per unit that it supplies. 0 where absent. */
            unitCost?: number;
            status?: components["schemas"]["Facility"]["status"];
            lat?: components["schemas"]["Latitude"];
            lon?: components["schemas"]["Longitude"];
            x?: number;
            y?: number;
            metadata?: components["schemas"]["Metadata"];
        };
        /**
         * @description One more candidate facility at each customer's place, with these fields and the id `at:` and the customer's id.
         *     It needs costs of type `distance`, from coordinates. The bound holds for these places.
         */
        Greenfield: {
            capacity?: components["schemas"]["Facility"]["capacity"];
            fixedCost?: components["schemas"]["Facility"]["fixedCost"];
            unitCost?: components["schemas"]["Facility"]["unitCost"];
            minLoad?: components["schemas"]["Facility"]["minLoad"];
            sizes?: components["schemas"]["Facility"]["sizes"];
        };
        MatrixCosts: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "matrix";
            per: components["schemas"]["Per"];
            maxDistance?: components["schemas"]["DistanceCosts"]["maxDistance"];
            /** @description One row per facility, one column per customer; null where there is no lane. */
            values: (number | null)[][];
        };
        LaneCosts: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "lanes";
            per: components["schemas"]["Per"];
            maxDistance?: components["schemas"]["DistanceCosts"]["maxDistance"];
            /** @description A pair that is not listed has no lane. A pair listed twice is an error. */
            lanes: {
                facility: components["schemas"]["Id"];
                customer: components["schemas"]["Id"];
                cost: number;
            }[];
        };
        /** @description By the instance's `distances`, or else along great circles (radius 6371.0088 km) or straight lines on `x` and `y`. */
        DistanceCosts: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "distance";
            /** @description The cost per unit of distance. */
            rate: number;
            /** @description `unit` (the default): rate × distance × demand. `customer`: rate × distance, as for one trip. */
            per?: components["schemas"]["Per"];
            /** @description There is no lane beyond this distance. */
            maxDistance?: number;
        };
        Costs: components["schemas"]["MatrixCosts"] | components["schemas"]["LaneCosts"] | components["schemas"]["DistanceCosts"];
        MatrixDistances: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "matrix";
            values: components["schemas"]["MatrixCosts"]["values"];
        };
        LaneDistances: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "lanes";
            lanes: {
                facility: components["schemas"]["Id"];
                customer: components["schemas"]["Id"];
                distance: number;
            }[];
        };
        /** @description Your own, such as road kilometres or minutes, in place of straight lines. A pair with none has no lane. */
        Distances: components["schemas"]["MatrixDistances"] | components["schemas"]["LaneDistances"];
        MatrixInboundCosts: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "matrix";
            /** @description One row per plant, one column per facility, with greenfield sites last; null where there is no lane. */
            values: (number | null)[][];
        };
        LaneInboundCosts: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "lanes";
            /** @description A pair that is not listed has no lane. A pair listed twice is an error. */
            lanes: {
                plant: components["schemas"]["Id"];
                facility: components["schemas"]["Id"];
                cost: number;
            }[];
        };
        /** @description From the coordinates of plants and facilities, in `distanceUnit` and times `detour`. */
        DistanceInboundCosts: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "distance";
            /** @description The cost per unit and unit of distance. */
            rate: number;
            /** @description There is no inbound lane beyond this distance. */
            maxDistance?: number;
        };
        /** @description The transport of one unit from a plant to a facility. Required with `plants`. */
        InboundCosts: components["schemas"]["MatrixInboundCosts"] | components["schemas"]["LaneInboundCosts"] | components["schemas"]["DistanceInboundCosts"];
        /** @description Bounds on how many of some facilities are open. Groups may overlap. */
        Group: {
            id: components["schemas"]["Id"];
            facilities: components["schemas"]["Id"][];
            minOpen?: number;
            maxOpen?: number;
        };
        /** @description At least `share` of all demand is served from no farther than `within`. Unserved demand does not count as served. */
        ServiceLevel: {
            within: number;
            share: number;
        };
        Instance: {
            /** @description Echoed in the response. */
            name?: string;
            sourcing?: components["schemas"]["Sourcing"];
            /** @description At least one, unless there is `greenfield`. */
            facilities?: components["schemas"]["Facility"][];
            greenfield?: components["schemas"]["Greenfield"];
            customers: components["schemas"]["Customer"][];
            costs: components["schemas"]["Costs"];
            /** @description The tier before the facilities. `minOpen`, `maxOpen`, `groups` and `budget` do not count plants. */
            plants?: components["schemas"]["Plant"][];
            inboundCosts?: components["schemas"]["InboundCosts"];
            distances?: components["schemas"]["Distances"];
            /**
             * @description For `lat` and `lon`; every distance in the request and the answer is in it. `km` by default.
             * @enum {string}
             */
            distanceUnit?: "km" | "mi";
            /** @description Multiplies every straight-line distance, to stand for roads. 1 by default. */
            detour?: number;
            groups?: components["schemas"]["Group"][];
            /** @description The most that the fixed costs of the open facilities may add up to. */
            budget?: number;
            /** @description They need coordinates on every place, or `distances`. */
            serviceLevels?: components["schemas"]["ServiceLevel"][];
            /** @description The fewest open facilities. An open one may be unused. */
            minOpen?: number;
            /** @description The most open facilities. */
            maxOpen?: number;
            /** @description The cost per unit left unserved. Where there is none, a customer must be served. */
            unservedPenalty?: number;
            metadata?: components["schemas"]["Metadata"];
        };
        /** @description An instance as the service writes it, always with `facilities`. */
        AnsweredInstance: components["schemas"]["Instance"] & {
            facilities: components["schemas"]["Facility"][];
        };
        Settings: {
            /**
             * @description `auto` by default. `mip` hands the whole model to GLPK; the others search among subproblems.
             * @enum {string}
             */
            algorithm?: "auto" | "steepest-descent" | "next-descent" | "tabu-search" | "evolutionary" | "blind" | "mip";
            /** @description Counts from when a worker takes the request. 10 by default. */
            timeLimitSeconds?: number;
            /** @description Stop once the gap is this small. 0.0001 by default; 0 runs until optimality is proven. */
            gapTolerance?: number;
            /** @description Stop after this many iterations of the main loop. */
            maxIterations?: number;
            /** @description 1 by default. */
            seed?: number;
            /** @description For `auto`; at most the server's workers. 1 by default. */
            threads?: number;
            /** @description The share of candidate facilities barred from a subproblem. By default from the instance. */
            alpha?: number;
            /** @description Subproblems drawn in each iteration. */
            neighbours?: number;
            /** @description Iterations for which a released facility is tabu. */
            tabuListSize?: number;
            /** @description Iterations with no new best before a restart. With `evolutionary`, so many for each member. */
            diversifyAfter?: number;
            /** @description Subproblems that `evolutionary` keeps as parents. */
            populationSize?: number;
            /**
             * @description `hybrid` by default: the solver that `auto` runs. `glpk` hands each subproblem whole to GLPK.
             * @enum {string}
             */
            subproblemSolver?: "hybrid" | "glpk";
            /** @description The budget of one subproblem. */
            subproblemTimeLimitSeconds?: number;
            /** @description A known optimum. Adds `referenceGap` and does not steer the search. */
            referenceObjective?: number;
            /** @description Distances for `solution.service.within`, beside those of `serviceLevels`. */
            distanceBands?: number[];
            /** @description The stream also carries `plan` lines. False by default. */
            streamPlans?: boolean;
        };
        /** @description The open facilities, as a response lists them or by id alone. */
        OpenFacilities: ({
            id: components["schemas"]["Id"];
            /** @description Where absent, the cheapest that the load fits. */
            size?: components["schemas"]["Id"];
            load?: number;
            utilization?: number | null;
            lat?: components["schemas"]["Latitude"];
            lon?: components["schemas"]["Longitude"];
            x?: number;
            y?: number;
        } | components["schemas"]["Id"])[];
        /** @description A `solution` from an earlier response, or only its `facilities`. A whole response is taken for its `solution`. Loads and costs are recomputed. */
        GivenSolution: {
            facilities?: components["schemas"]["OpenFacilities"];
            assignments?: {
                customer: components["schemas"]["Id"];
                facility: components["schemas"]["Id"];
                /** @description The whole demand where absent. */
                amount?: number;
                cost?: number;
                distance?: number;
            }[];
            /** @description The open plants. Where absent, those that `inbound` uses, or else the cheapest choice. */
            plants?: ({
                id: components["schemas"]["Id"];
                load?: number;
                utilization?: number | null;
            } | components["schemas"]["Id"])[];
            /** @description Worked out at least cost where absent, and where there are no `assignments`. */
            inbound?: {
                plant: components["schemas"]["Id"];
                facility: components["schemas"]["Id"];
                /** @description All that the facility ships where absent. */
                amount?: number;
                cost?: number;
            }[];
            unserved?: unknown[];
            cost?: {
                [key: string]: unknown;
            };
            service?: {
                [key: string]: unknown;
            };
        } | components["schemas"]["OpenFacilities"];
        SolveRequest: {
            instance: components["schemas"]["Instance"];
            settings?: components["schemas"]["Settings"];
            initialSolution?: components["schemas"]["GivenSolution"];
        };
        EvaluateRequest: {
            instance: components["schemas"]["Instance"];
            solution: components["schemas"]["GivenSolution"];
            settings?: components["schemas"]["Settings"];
        };
        /** @description A scenario for each exact number of open facilities, named by it. It replaces `minOpen` and `maxOpen`. */
        Counts: {
            from: number;
            to: number;
        };
        /** @description The instance with some changes. A field that the instance has too replaces the instance's. */
        Scenario: {
            /** @description Unique among the results, so not `base` or one of `counts`. */
            name: string;
            /** @description Facilities that must be open, whatever their `status`. */
            open?: components["schemas"]["Id"][];
            /** @description Facilities that must be closed, whatever their `status`. */
            closed?: components["schemas"]["Id"][];
            /** @description Multiplies every demand. Costs per unit and penalties follow it; a cost per customer stays. */
            demandFactor?: number;
            /** @description Multiplies the cost of every lane, inbound lanes included. */
            transportFactor?: number;
            /** @description Multiplies the fixed costs of facilities, sizes and plants, and not the `budget`. */
            fixedCostFactor?: number;
            sourcing?: components["schemas"]["Sourcing"];
            minOpen?: components["schemas"]["Instance"]["minOpen"];
            maxOpen?: components["schemas"]["Instance"]["maxOpen"];
            maxDistance?: components["schemas"]["DistanceCosts"]["maxDistance"];
            budget?: components["schemas"]["Instance"]["budget"];
            serviceLevels?: components["schemas"]["Instance"]["serviceLevels"];
            unservedPenalty?: components["schemas"]["Instance"]["unservedPenalty"];
        };
        Scenarios: components["schemas"]["Scenario"][];
        CompareRequest: {
            instance: components["schemas"]["Instance"];
            settings?: components["schemas"]["Settings"];
            /** @description Today's network. */
            baseline?: components["schemas"]["GivenSolution"];
            counts?: components["schemas"]["Counts"];
            scenarios?: components["schemas"]["Scenarios"];
        };
        GenerateRequest: {
            /**
             * @description `uniform` by default.
             * @enum {string}
             */
            kind?: "uniform" | "clustered";
            facilities: number;
            customers: number;
            /** @description Total capacity over total demand. 5 by default. */
            capacityRatio?: number;
            /** @description 1 by default. */
            seed?: number;
            /**
             * @description `uniform` (the default): whole numbers from 5 to 35. `heavy-tailed`: fractional, with a Pareto tail.
             * @enum {string}
             */
            demand?: "uniform" | "heavy-tailed";
            sourcing?: components["schemas"]["Sourcing"];
        };
        /**
         * @description For tables, one parameter each. `PART.FIELD=HEADER` says which column holds a field: by its header, by its
         *     number as in `#3`, or `none`. `PART.sheet=NAME` says which sheet of a workbook holds the part.
         */
        Columns: {
            "facilities.sheet"?: string;
            "facilities.id"?: string;
            "facilities.name"?: string;
            "facilities.capacity"?: string;
            "facilities.fixedCost"?: string;
            "facilities.unitCost"?: string;
            "facilities.minLoad"?: string;
            "facilities.size"?: string;
            "facilities.group"?: string;
            "facilities.status"?: string;
            "facilities.lat"?: string;
            "facilities.lon"?: string;
            "facilities.x"?: string;
            "facilities.y"?: string;
            "customers.sheet"?: string;
            "customers.id"?: string;
            "customers.name"?: string;
            "customers.demand"?: string;
            "customers.unservedPenalty"?: string;
            "customers.lat"?: string;
            "customers.lon"?: string;
            "customers.x"?: string;
            "customers.y"?: string;
            "costs.sheet"?: string;
            "costs.facility"?: string;
            "costs.customer"?: string;
            "costs.cost"?: string;
            "distances.sheet"?: string;
            "distances.facility"?: string;
            "distances.customer"?: string;
            "distances.distance"?: string;
            "plants.sheet"?: string;
            "plants.id"?: string;
            "plants.name"?: string;
            "plants.capacity"?: string;
            "plants.fixedCost"?: string;
            "plants.unitCost"?: string;
            "plants.status"?: string;
            "plants.lat"?: string;
            "plants.lon"?: string;
            "plants.x"?: string;
            "plants.y"?: string;
            "inboundCosts.sheet"?: string;
            "inboundCosts.plant"?: string;
            "inboundCosts.facility"?: string;
            "inboundCosts.cost"?: string;
            "groups.sheet"?: string;
            "groups.id"?: string;
            "groups.minOpen"?: string;
            "groups.maxOpen"?: string;
            "groups.facilities"?: string;
            "solution.sheet"?: string;
            "solution.facility"?: string;
            "solution.customer"?: string;
            "solution.amount"?: string;
            "solution.share"?: string;
            "solution.status"?: string;
            "solution.size"?: string;
            "initialSolution.sheet"?: string;
            "initialSolution.facility"?: string;
            "initialSolution.customer"?: string;
            "initialSolution.amount"?: string;
            "initialSolution.share"?: string;
            "initialSolution.status"?: string;
            "initialSolution.size"?: string;
            "baseline.sheet"?: string;
            "baseline.facility"?: string;
            "baseline.customer"?: string;
            "baseline.amount"?: string;
            "baseline.share"?: string;
            "baseline.status"?: string;
            "baseline.size"?: string;
        };
        /** @description Either tables, as CSV or xlsx, or else `instance`. With `costs`, `distances` or `greenfield`, `facilities` may be left out; with either of those tables, so may `customers`. */
        Upload: {
            /**
             * Format: binary
             * @description A table with a row per facility, or per size of one.
             */
            facilities?: string;
            /**
             * Format: binary
             * @description A table with a row per customer.
             */
            customers?: string;
            /**
             * Format: binary
             * @description A list of lanes, or a matrix labelled with ids. Set `per`.
             */
            costs?: string;
            /**
             * Format: binary
             * @description Your own distances, as a list of lanes or a matrix.
             */
            distances?: string;
            /**
             * Format: binary
             * @description A table with a row per plant. Send `inboundCosts` too, or set `inboundRate`.
             */
            plants?: string;
            /**
             * Format: binary
             * @description The cost per unit from plants to facilities, as a list of lanes or a matrix.
             */
            inboundCosts?: string;
            /**
             * Format: binary
             * @description A table of `id`, `minOpen` and `maxOpen` for the facilities' `group` column.
             */
            groups?: string;
            /**
             * Format: binary
             * @description A JSON request or benchmark text.
             */
            instance?: string;
            /**
             * Format: binary
             * @description For /v1/solve: a plan, as JSON or a table.
             */
            initialSolution?: string;
            /**
             * Format: binary
             * @description For /v1/evaluate: a plan, as JSON or a table.
             */
            solution?: string;
            /**
             * Format: binary
             * @description For /v1/compare: today's plan, as JSON or a table.
             */
            baseline?: string;
            /**
             * Format: binary
             * @description For /v1/compare: a JSON list of scenarios.
             */
            scenarios?: string;
        };
        Solution: {
            cost: {
                fixed: number;
                transport: number;
                /** @description From `unitCost`. */
                handling: number;
                unserved: number;
                /** @description With plants, their fixed and unit costs. */
                plants?: number;
                /** @description With plants, the transport from them. */
                inbound?: number;
            };
            /** @description The open facilities. A greenfield site has its coordinates. */
            facilities: {
                id: string;
                /** @description Where the facility has sizes. */
                size?: string;
                load: number;
                /** @description Load over capacity; null where that is unlimited. */
                utilization: number | null;
                lat?: components["schemas"]["Latitude"];
                lon?: components["schemas"]["Longitude"];
                x?: number;
                y?: number;
            }[];
            assignments: {
                customer: string;
                facility: string;
                /** @description In units of demand. */
                amount: number;
                /** @description The transport cost of this amount. */
                cost: number;
                /** @description From `distances`, or where both ends have coordinates. */
                distance?: number;
            }[];
            unserved: {
                customer: string;
                amount: number;
            }[];
            /** @description With plants, the open ones. */
            plants?: {
                id: string;
                load: number;
                /** @description Load over capacity; null where that is unlimited. */
                utilization: number | null;
            }[];
            /** @description With plants, what each sends to each facility. */
            inbound?: {
                plant: string;
                facility: string;
                /** @description In units of demand. */
                amount: number;
                /** @description The transport cost of this amount. */
                cost: number;
            }[];
            /** @description Where distances are known. The mean is over the served demand, and a share is of all demand. */
            service?: {
                meanDistance: number;
                maxDistance: number;
                /** @description At the distances of `serviceLevels` and `distanceBands`, or else at a few round ones. */
                within: {
                    distance: number;
                    share: number;
                }[];
            };
        };
        Reason: {
            code: string;
            message: string;
            customers?: string[];
            facilities?: string[];
            plants?: string[];
        };
        Warning: {
            code: string;
            message: string;
        };
        TraceEntry: {
            seconds: number;
            iteration: number;
            /** @enum {string} */
            event: "incumbent" | "bound" | "move" | "restart" | "end";
            /** @description The best so far. */
            objective: number | null;
            /** @description The best so far. */
            lowerBound: number | null;
            /** @description In the paper's algorithms, the objective where the search stands. */
            current?: number | null;
        };
        Stats: {
            seconds: number;
            secondsToBest: number | null;
            queueSeconds: number;
            iterations: number;
            subproblems: number;
            subproblemsProven: number;
            repairs: number;
            restarts: number;
            glpkCalls: number;
            glpkTimeouts: number;
            /** @description The incumbents that came from GLPK. Absent from older responses. */
            glpkImprovements?: number;
            /** @description The time spent in building GLPK's models, solving them and making plans of the answers. Absent from older responses. */
            glpkSeconds?: number;
        };
        SolveResponse: {
            name?: string;
            /**
             * @description `optimal`: the gap is at most 0.0001. `infeasible`: proven. `unknown`: neither a plan nor a proof.
             * @enum {string}
             */
            status: "optimal" | "feasible" | "infeasible" | "unknown";
            /**
             * @description `failure`: a worker died, and the best plan so far is returned.
             * @enum {string}
             */
            stopReason: "gap" | "time" | "iterations" | "infeasible" | "shutdown" | "failure";
            /** @description Recomputed from the instance and the plan. */
            objective: number | null;
            /** @description Valid for the whole instance. */
            lowerBound: number | null;
            /** @description (objective − lowerBound) / objective; 0 when the objective is 0. */
            gap: number | null;
            /** @description (objective − referenceObjective) / referenceObjective, where a reference was given. */
            referenceGap?: number | null;
            solution: components["schemas"]["Solution"] | null;
            trace: components["schemas"]["TraceEntry"][];
            stats: components["schemas"]["Stats"];
            /** @description As resolved, defaults included. */
            settings: components["schemas"]["Settings"];
            /** @description Empty unless the instance is infeasible. */
            reasons: components["schemas"]["Reason"][];
            warnings: components["schemas"]["Warning"][];
        };
        EvaluateResponse: {
            feasible: boolean;
            /** @description Null where no assignment to the given facilities was found. */
            objective: number | null;
            solution: components["schemas"]["Solution"] | null;
            violations: components["schemas"]["Reason"][];
            warnings: components["schemas"]["Warning"][];
        };
        /** @description A result less the plan that it is set against, so that a saving is negative. */
        Change: {
            /**
             * @description The baseline if there is one and its full cost is known, and otherwise the result `base`.
             * @enum {string}
             */
            against: "baseline" | "base";
            /** @description The difference between the two plans. */
            objective: number;
            /** @description The difference between the two optima is no less than this. */
            least: number;
            /** @description The difference between the two optima is no more than this. */
            most: number;
            /** @description Facilities that are open only in this result. */
            opened: string[];
            /** @description Facilities that are open only in the other. */
            closed: string[];
        };
        ScenarioResult: {
            name: string;
            status: components["schemas"]["SolveResponse"]["status"];
            objective: components["schemas"]["SolveResponse"]["objective"];
            lowerBound: components["schemas"]["SolveResponse"]["lowerBound"];
            gap: components["schemas"]["SolveResponse"]["gap"];
            solution: components["schemas"]["Solution"] | null;
            reasons: components["schemas"]["SolveResponse"]["reasons"];
            /** @description Absent where this result has no plan, or there is none to set it against. */
            change?: components["schemas"]["Change"];
        };
        CompareResponse: {
            name?: string;
            baseline?: components["schemas"]["EvaluateResponse"];
            /** @description The instance as given, named `base`, then the counts, then the scenarios. */
            results: components["schemas"]["ScenarioResult"][];
            /** @description Every facility that was listed, and each greenfield site that some result opens. */
            facilities: {
                id: string;
                /** @description In how many results it is open. */
                openIn: number;
            }[];
            /**
             * @description `gap`: every result is within `gapTolerance`, or is infeasible.
             * @enum {string}
             */
            stopReason: "gap" | "time" | "iterations" | "shutdown" | "failure";
            seconds: number;
            warnings: components["schemas"]["Warning"][];
        };
        /** @description Any of the tables that the other routes take, as CSV or xlsx. */
        PreviewUpload: {
            /** Format: binary */
            facilities?: string;
            /** Format: binary */
            customers?: string;
            /** Format: binary */
            costs?: string;
            /** Format: binary */
            distances?: string;
            /** Format: binary */
            plants?: string;
            /** Format: binary */
            inboundCosts?: string;
            /** Format: binary */
            groups?: string;
            /** Format: binary */
            initialSolution?: string;
            /** Format: binary */
            solution?: string;
            /** Format: binary */
            baseline?: string;
            /** @description Files whose part is to be guessed. */
            file?: string[];
        };
        TablePreview: {
            part: string;
            file: string;
            /** @description Of a workbook. */
            sheet?: string;
            /** @description Absent where no row is a header. */
            headerRow?: number;
            /** @description The rows under the header. */
            rowCount: number;
            /** @description The first 100 that are not empty, and any later one that gives a field. */
            columns: {
                /** @description From 1, as in `PART.FIELD=#3`. */
                number: number;
                header: string;
                /** @description What the column is taken for. */
                fields: string[];
            }[];
            /** @description The first five, with a cell for each of `columns`. Long text is cut short. */
            rows: string[][];
            /** @description Those that `PART.FIELD` can give to a column. */
            fields: string[];
            /**
             * @description For a matrix, what its rows are.
             * @enum {string}
             */
            matrixRows?: "facility" | "customer" | "plant";
            /** @description Why the table could not be opened, or its columns not all settled. */
            error?: string;
        };
        PreviewResponse: {
            tables: components["schemas"]["TablePreview"][];
            /** @description One for each `file`, or for each of its sheets. */
            guesses: {
                file: string;
                sheet?: string;
                /** @description By its headers and name. A plan is `baseline`. Absent where nothing tells, and for a hidden sheet. */
                part?: string;
                /** @description Why the file could not be opened. */
                error?: string;
            }[];
        };
        ConvertResponse: {
            instance: components["schemas"]["AnsweredInstance"];
            /** @description Those that the input gave. */
            settings?: components["schemas"]["Settings"];
            initialSolution?: components["schemas"]["GivenSolution"];
            baseline?: components["schemas"]["GivenSolution"];
            counts?: components["schemas"]["Counts"];
            scenarios?: components["schemas"]["Scenarios"];
            warnings: components["schemas"]["Warning"][];
        };
        /** @description One line of the stream. The last is a `result` or an `error`. */
        StreamLine: ({
            /** @constant */
            type: "progress";
        } & components["schemas"]["TraceEntry"]) | {
            /** @constant */
            type: "heartbeat";
        } | {
            /** @constant */
            type: "plan";
            seconds: number;
            objective: number;
            lowerBound: number | null;
            solution: components["schemas"]["Solution"];
            stats: components["schemas"]["Stats"];
            settings: components["schemas"]["Settings"];
            warnings: components["schemas"]["Warning"][];
        } | ({
            /** @constant */
            type: "result";
        } & components["schemas"]["SolveResponse"]) | ({
            /** @constant */
            type: "error";
        } & components["schemas"]["Problem"]);
        /** @description One line of a comparison's stream. The last is a `result` or an `error`. */
        CompareStreamLine: {
            /** @constant */
            type: "progress";
            name: string;
            seconds: number;
            objective: number | null;
            lowerBound: number | null;
        } | {
            /** @constant */
            type: "heartbeat";
        } | ({
            /** @constant */
            type: "start";
        } & components["schemas"]["CompareResponse"]) | ({
            /** @constant */
            type: "plan";
        } & components["schemas"]["ScenarioResult"]) | ({
            /** @constant */
            type: "scenario";
        } & components["schemas"]["ScenarioResult"]) | ({
            /** @constant */
            type: "result";
        } & components["schemas"]["CompareResponse"]) | ({
            /** @constant */
            type: "error";
        } & components["schemas"]["Problem"]);
        /**
         * Format: binary
         * @description An xlsx workbook with the summary, sites, assignments and warnings, and a row for each scenario.
         */
        Workbook: string;
        /** @description GeoJSON. The `kind` property of a feature is `facility`, `customer` or `flow`, and with plants also `plant` or `inbound`. */
        FeatureCollection: {
            /** @constant */
            type: "FeatureCollection";
            features: {
                /** @constant */
                type: "Feature";
                geometry: {
                    [key: string]: unknown;
                } | null;
                properties: {
                    [key: string]: unknown;
                };
            }[];
        };
        Fault: {
            /** @description A JSON pointer into the body, `?name` for a query parameter, or the file, row and column in words. */
            pointer: string;
            detail: string;
            file?: string;
            /** @description 1-based, as a spreadsheet or an editor shows it. */
            row?: number;
            /** @description A table's header, or a 1-based position in a line of text. */
            column?: string | number;
        };
        /** @description RFC 9457. */
        Problem: {
            type?: string;
            title: string;
            status: number;
            detail: string;
            errors: components["schemas"]["Fault"][];
        };
    };
    responses: {
        /** @description The body cannot be read. */
        Unreadable: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description No valid API key. */
        Unauthorized: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description No form that `Accept` allows is on offer. */
        NotAcceptable: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The upload stalled. */
        Stalled: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description Past a limit of bytes, lanes or nesting, or too large for the server's memory. */
        TooLarge: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description An unknown content type or encoding. */
        UnknownType: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The request is readable but invalid. */
        Invalid: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description A worker failed before it had a plan. */
        Failed: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The queue is full, other requests hold the memory, or the server is draining. */
        Busy: {
            headers: {
                /** @description Seconds to wait. */
                "Retry-After"?: number;
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
    };
    parameters: {
        /** @description The format of benchmark text. */
        format: "orlib" | "holmberg" | "avella";
        /** @description For benchmark text, the capacity of every facility. */
        capacity: number;
        /** @description `single` (the default): one facility serves a customer whole. `multi`: demand may be split. */
        sourcing: components["schemas"]["Sourcing"];
        /** @description The fewest open facilities. */
        minOpen: components["schemas"]["Instance"]["minOpen"];
        /** @description The most open facilities. */
        maxOpen: components["schemas"]["Instance"]["maxOpen"];
        /** @description The cost per unit left unserved. Without it, every customer must be served. */
        unservedPenalty: components["schemas"]["Instance"]["unservedPenalty"];
        /** @description Whether a cost is for one `unit` or for the whole demand of a `customer`. A table of costs needs it. */
        per: components["schemas"]["Per"];
        /** @description The cost per unit of distance, and of demand unless `per` is `customer`. Tables with no `costs` need it. */
        rate: components["schemas"]["DistanceCosts"]["rate"];
        /** @description There is no lane beyond this distance. */
        maxDistance: components["schemas"]["DistanceCosts"]["maxDistance"];
        /** @description The cost per unit and unit of distance from a plant to a facility. Plants with no `inboundCosts` need it. */
        inboundRate: components["schemas"]["DistanceInboundCosts"]["rate"];
        /** @description With inbound costs by distance, no plant supplies a facility beyond this distance. */
        inboundMaxDistance: components["schemas"]["DistanceInboundCosts"]["maxDistance"];
        /** @description The unit of every distance in the request and the answer. `km` by default. */
        distanceUnit: components["schemas"]["Instance"]["distanceUnit"];
        /** @description Multiplies every straight-line distance, to stand for roads. 1 by default. */
        detour: components["schemas"]["Instance"]["detour"];
        /** @description The most that the fixed costs of the open facilities may add up to. */
        budget: components["schemas"]["Instance"]["budget"];
        /** @description Pairs of a distance and the share of demand to serve within it, as in `300:0.9,600:0.99` or `300:90%`. */
        serviceLevels: string;
        /** @description Adds a candidate facility at each customer. Each of the next four parameters implies it. */
        greenfield: boolean;
        /** @description The capacity of each greenfield site. Unlimited by default. */
        greenfieldCapacity: components["schemas"]["Greenfield"]["capacity"];
        /** @description The fixed cost of each greenfield site. 0 by default. */
        greenfieldFixedCost: components["schemas"]["Greenfield"]["fixedCost"];
        /** @description The cost per unit that passes through a greenfield site. 0 by default. */
        greenfieldUnitCost: components["schemas"]["Greenfield"]["unitCost"];
        /** @description The least that an open greenfield site carries. */
        greenfieldMinLoad: components["schemas"]["Greenfield"]["minLoad"];
        /** @description A scenario for each exact number of open facilities in a range, as in `3-12`, or for one, as in `5`. */
        counts: string;
        /** @description For tables, the decimal mark. Needed only where a column leaves it ambiguous. */
        decimal: "point" | "comma";
        /** @description For CSV that is not Unicode, its code page, such as windows-1250. Windows-1252 by default. */
        encoding: string;
        /**
         * @description For tables, which column holds a field and which sheet a part, as in `customers.demand=POP2000`.
         * @example {}
         */
        columns: components["schemas"]["Columns"];
        /** @description What the rows of a matrix of costs are. Needed only where the ids fit either way round. */
        "costs.rows": "facility" | "customer";
        /** @description What the rows of a matrix of distances are. Needed only where the ids fit either way round. */
        "distances.rows": "facility" | "customer";
        /** @description What the rows of a matrix of inbound costs are. Needed only where the ids fit either way round. */
        "inboundCosts.rows": "plant" | "facility";
        /** @description Whether to multiply a column by the scale in its header, as in `Fixed cost (k$)`. */
        headerScales: "apply" | "ignore";
        /** @description Rows of the table of customers that have one id, such as order lines, add up to one customer. */
        repeatedCustomers: "sum";
        /** @description A table may spell the ids of another in other capitals, as `YORK` for `York`. */
        idCase: "ignore";
        /** @description How to search. `auto`, the default, suits nearly every use. */
        algorithm: components["schemas"]["Settings"]["algorithm"];
        /** @description The best plan so far is returned after this long. 10 by default. */
        timeLimitSeconds: components["schemas"]["Settings"]["timeLimitSeconds"];
        /** @description Stop once the plan is proven to be within this share of the optimum. 0.0001 by default. */
        gapTolerance: components["schemas"]["Settings"]["gapTolerance"];
        /** @description Stop after this many iterations of the main loop. */
        maxIterations: components["schemas"]["Settings"]["maxIterations"];
        /** @description Seeds the random choices. 1 by default. */
        seed: components["schemas"]["Settings"]["seed"];
        /** @description The distances for which `solution.service` gives the share of demand, as in `100,250,500`. */
        distanceBands: components["schemas"]["Settings"]["distanceBands"];
        /** @description How many of the server's workers `auto` may use. 1 by default. */
        threads: components["schemas"]["Settings"]["threads"];
        /** @description For the searches among subproblems, the share of candidate facilities barred from each. */
        alpha: components["schemas"]["Settings"]["alpha"];
        /** @description For the searches among subproblems, how many are drawn in each iteration. */
        neighbours: components["schemas"]["Settings"]["neighbours"];
        /** @description For `tabu-search`, the iterations for which a released facility is tabu. */
        tabuListSize: components["schemas"]["Settings"]["tabuListSize"];
        /** @description For `tabu-search`, the iterations with no new best before a restart. For `evolutionary`, the children for each member that may fail in a row before all but the best are replaced. */
        diversifyAfter: components["schemas"]["Settings"]["diversifyAfter"];
        /** @description For `evolutionary`, the subproblems that are kept as parents. */
        populationSize: components["schemas"]["Settings"]["populationSize"];
        /** @description For the searches among subproblems, what solves each. */
        subproblemSolver: components["schemas"]["Settings"]["subproblemSolver"];
        /** @description For the searches among subproblems, the time for each. */
        subproblemTimeLimitSeconds: components["schemas"]["Settings"]["subproblemTimeLimitSeconds"];
        /** @description A known optimum. Adds `referenceGap` and does not steer the search. */
        referenceObjective: components["schemas"]["Settings"]["referenceObjective"];
        /** @description With `Accept: application/x-ndjson`, the stream also carries the best plan so far. */
        streamPlans: components["schemas"]["Settings"]["streamPlans"];
    };
    requestBodies: {
        Solve: {
            content: {
                "application/json": components["schemas"]["SolveRequest"] | components["schemas"]["Instance"];
                "multipart/form-data": components["schemas"]["Upload"];
                /**
                 * @example 2 2
                 *     90 400
                 *     70 250
                 *     40 40 360
                 *     45 360 45
                 */
                "text/plain": string;
            };
        };
    };
    headers: {
        /** @description The codes of the warnings, if there are any, each once and joined by commas. Not on a stream. */
        Warnings: string;
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    solve: {
        parameters: {
            query?: {
                /** @description The format of benchmark text. */
                format?: components["parameters"]["format"];
                /** @description For benchmark text, the capacity of every facility. */
                capacity?: components["parameters"]["capacity"];
                /** @description `single` (the default): one facility serves a customer whole. `multi`: demand may be split. */
                sourcing?: components["parameters"]["sourcing"];
                /** @description The fewest open facilities. */
                minOpen?: components["parameters"]["minOpen"];
                /** @description The most open facilities. */
                maxOpen?: components["parameters"]["maxOpen"];
                /** @description The cost per unit left unserved. Without it, every customer must be served. */
                unservedPenalty?: components["parameters"]["unservedPenalty"];
                /** @description Whether a cost is for one `unit` or for the whole demand of a `customer`. A table of costs needs it. */
                per?: components["parameters"]["per"];
                /** @description The cost per unit of distance, and of demand unless `per` is `customer`. Tables with no `costs` need it. */
                rate?: components["parameters"]["rate"];
                /** @description There is no lane beyond this distance. */
                maxDistance?: components["parameters"]["maxDistance"];
                /** @description The cost per unit and unit of distance from a plant to a facility. Plants with no `inboundCosts` need it. */
                inboundRate?: components["parameters"]["inboundRate"];
                /** @description With inbound costs by distance, no plant supplies a facility beyond this distance. */
                inboundMaxDistance?: components["parameters"]["inboundMaxDistance"];
                /** @description The unit of every distance in the request and the answer. `km` by default. */
                distanceUnit?: components["parameters"]["distanceUnit"];
                /** @description Multiplies every straight-line distance, to stand for roads. 1 by default. */
                detour?: components["parameters"]["detour"];
                /** @description The most that the fixed costs of the open facilities may add up to. */
                budget?: components["parameters"]["budget"];
                /** @description Pairs of a distance and the share of demand to serve within it, as in `300:0.9,600:0.99` or `300:90%`. */
                serviceLevels?: components["parameters"]["serviceLevels"];
                /** @description Adds a candidate facility at each customer. Each of the next four parameters implies it. */
                greenfield?: components["parameters"]["greenfield"];
                /** @description The capacity of each greenfield site. Unlimited by default. */
                greenfieldCapacity?: components["parameters"]["greenfieldCapacity"];
                /** @description The fixed cost of each greenfield site. 0 by default. */
                greenfieldFixedCost?: components["parameters"]["greenfieldFixedCost"];
                /** @description The cost per unit that passes through a greenfield site. 0 by default. */
                greenfieldUnitCost?: components["parameters"]["greenfieldUnitCost"];
                /** @description The least that an open greenfield site carries. */
                greenfieldMinLoad?: components["parameters"]["greenfieldMinLoad"];
                /** @description For tables, the decimal mark. Needed only where a column leaves it ambiguous. */
                decimal?: components["parameters"]["decimal"];
                /** @description For CSV that is not Unicode, its code page, such as windows-1250. Windows-1252 by default. */
                encoding?: components["parameters"]["encoding"];
                /**
                 * @description For tables, which column holds a field and which sheet a part, as in `customers.demand=POP2000`.
                 * @example {}
                 */
                columns?: components["parameters"]["columns"];
                /** @description What the rows of a matrix of costs are. Needed only where the ids fit either way round. */
                "costs.rows"?: components["parameters"]["costs.rows"];
                /** @description What the rows of a matrix of distances are. Needed only where the ids fit either way round. */
                "distances.rows"?: components["parameters"]["distances.rows"];
                /** @description What the rows of a matrix of inbound costs are. Needed only where the ids fit either way round. */
                "inboundCosts.rows"?: components["parameters"]["inboundCosts.rows"];
                /** @description Whether to multiply a column by the scale in its header, as in `Fixed cost (k$)`. */
                headerScales?: components["parameters"]["headerScales"];
                /** @description Rows of the table of customers that have one id, such as order lines, add up to one customer. */
                repeatedCustomers?: components["parameters"]["repeatedCustomers"];
                /** @description A table may spell the ids of another in other capitals, as `YORK` for `York`. */
                idCase?: components["parameters"]["idCase"];
                /** @description How to search. `auto`, the default, suits nearly every use. */
                algorithm?: components["parameters"]["algorithm"];
                /** @description The best plan so far is returned after this long. 10 by default. */
                timeLimitSeconds?: components["parameters"]["timeLimitSeconds"];
                /** @description Stop once the plan is proven to be within this share of the optimum. 0.0001 by default. */
                gapTolerance?: components["parameters"]["gapTolerance"];
                /** @description Stop after this many iterations of the main loop. */
                maxIterations?: components["parameters"]["maxIterations"];
                /** @description Seeds the random choices. 1 by default. */
                seed?: components["parameters"]["seed"];
                /** @description The distances for which `solution.service` gives the share of demand, as in `100,250,500`. */
                distanceBands?: components["parameters"]["distanceBands"];
                /** @description How many of the server's workers `auto` may use. 1 by default. */
                threads?: components["parameters"]["threads"];
                /** @description For the searches among subproblems, the share of candidate facilities barred from each. */
                alpha?: components["parameters"]["alpha"];
                /** @description For the searches among subproblems, how many are drawn in each iteration. */
                neighbours?: components["parameters"]["neighbours"];
                /** @description For `tabu-search`, the iterations for which a released facility is tabu. */
                tabuListSize?: components["parameters"]["tabuListSize"];
                /** @description For `tabu-search`, the iterations with no new best before a restart. For `evolutionary`, the children for each member that may fail in a row before all but the best are replaced. */
                diversifyAfter?: components["parameters"]["diversifyAfter"];
                /** @description For `evolutionary`, the subproblems that are kept as parents. */
                populationSize?: components["parameters"]["populationSize"];
                /** @description For the searches among subproblems, what solves each. */
                subproblemSolver?: components["parameters"]["subproblemSolver"];
                /** @description For the searches among subproblems, the time for each. */
                subproblemTimeLimitSeconds?: components["parameters"]["subproblemTimeLimitSeconds"];
                /** @description A known optimum. Adds `referenceGap` and does not steer the search. */
                referenceObjective?: components["parameters"]["referenceObjective"];
                /** @description With `Accept: application/x-ndjson`, the stream also carries the best plan so far. */
                streamPlans?: components["parameters"]["streamPlans"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Solve"];
        responses: {
            /** @description The outcome. */
            200: {
                headers: {
                    /** @description The solve's `status`, for the forms that do not carry it. Not on a stream. */
                    "X-Cflp-Status"?: string;
                    "X-Cflp-Warnings": components["headers"]["Warnings"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SolveResponse"];
                    "application/x-ndjson": components["schemas"]["StreamLine"];
                    "text/csv": string;
                    "application/geo+json": components["schemas"]["FeatureCollection"];
                    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": components["schemas"]["Workbook"];
                };
            };
            400: components["responses"]["Unreadable"];
            401: components["responses"]["Unauthorized"];
            406: components["responses"]["NotAcceptable"];
            408: components["responses"]["Stalled"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnknownType"];
            422: components["responses"]["Invalid"];
            500: components["responses"]["Failed"];
            503: components["responses"]["Busy"];
        };
    };
    compare: {
        parameters: {
            query?: {
                /** @description A scenario for each exact number of open facilities in a range, as in `3-12`, or for one, as in `5`. */
                counts?: components["parameters"]["counts"];
                /** @description The format of benchmark text. */
                format?: components["parameters"]["format"];
                /** @description For benchmark text, the capacity of every facility. */
                capacity?: components["parameters"]["capacity"];
                /** @description `single` (the default): one facility serves a customer whole. `multi`: demand may be split. */
                sourcing?: components["parameters"]["sourcing"];
                /** @description The fewest open facilities. */
                minOpen?: components["parameters"]["minOpen"];
                /** @description The most open facilities. */
                maxOpen?: components["parameters"]["maxOpen"];
                /** @description The cost per unit left unserved. Without it, every customer must be served. */
                unservedPenalty?: components["parameters"]["unservedPenalty"];
                /** @description Whether a cost is for one `unit` or for the whole demand of a `customer`. A table of costs needs it. */
                per?: components["parameters"]["per"];
                /** @description The cost per unit of distance, and of demand unless `per` is `customer`. Tables with no `costs` need it. */
                rate?: components["parameters"]["rate"];
                /** @description There is no lane beyond this distance. */
                maxDistance?: components["parameters"]["maxDistance"];
                /** @description The cost per unit and unit of distance from a plant to a facility. Plants with no `inboundCosts` need it. */
                inboundRate?: components["parameters"]["inboundRate"];
                /** @description With inbound costs by distance, no plant supplies a facility beyond this distance. */
                inboundMaxDistance?: components["parameters"]["inboundMaxDistance"];
                /** @description The unit of every distance in the request and the answer. `km` by default. */
                distanceUnit?: components["parameters"]["distanceUnit"];
                /** @description Multiplies every straight-line distance, to stand for roads. 1 by default. */
                detour?: components["parameters"]["detour"];
                /** @description The most that the fixed costs of the open facilities may add up to. */
                budget?: components["parameters"]["budget"];
                /** @description Pairs of a distance and the share of demand to serve within it, as in `300:0.9,600:0.99` or `300:90%`. */
                serviceLevels?: components["parameters"]["serviceLevels"];
                /** @description Adds a candidate facility at each customer. Each of the next four parameters implies it. */
                greenfield?: components["parameters"]["greenfield"];
                /** @description The capacity of each greenfield site. Unlimited by default. */
                greenfieldCapacity?: components["parameters"]["greenfieldCapacity"];
                /** @description The fixed cost of each greenfield site. 0 by default. */
                greenfieldFixedCost?: components["parameters"]["greenfieldFixedCost"];
                /** @description The cost per unit that passes through a greenfield site. 0 by default. */
                greenfieldUnitCost?: components["parameters"]["greenfieldUnitCost"];
                /** @description The least that an open greenfield site carries. */
                greenfieldMinLoad?: components["parameters"]["greenfieldMinLoad"];
                /** @description For tables, the decimal mark. Needed only where a column leaves it ambiguous. */
                decimal?: components["parameters"]["decimal"];
                /** @description For CSV that is not Unicode, its code page, such as windows-1250. Windows-1252 by default. */
                encoding?: components["parameters"]["encoding"];
                /**
                 * @description For tables, which column holds a field and which sheet a part, as in `customers.demand=POP2000`.
                 * @example {}
                 */
                columns?: components["parameters"]["columns"];
                /** @description What the rows of a matrix of costs are. Needed only where the ids fit either way round. */
                "costs.rows"?: components["parameters"]["costs.rows"];
                /** @description What the rows of a matrix of distances are. Needed only where the ids fit either way round. */
                "distances.rows"?: components["parameters"]["distances.rows"];
                /** @description What the rows of a matrix of inbound costs are. Needed only where the ids fit either way round. */
                "inboundCosts.rows"?: components["parameters"]["inboundCosts.rows"];
                /** @description Whether to multiply a column by the scale in its header, as in `Fixed cost (k$)`. */
                headerScales?: components["parameters"]["headerScales"];
                /** @description Rows of the table of customers that have one id, such as order lines, add up to one customer. */
                repeatedCustomers?: components["parameters"]["repeatedCustomers"];
                /** @description A table may spell the ids of another in other capitals, as `YORK` for `York`. */
                idCase?: components["parameters"]["idCase"];
                /** @description How to search. `auto`, the default, suits nearly every use. */
                algorithm?: components["parameters"]["algorithm"];
                /** @description The best plan so far is returned after this long. 10 by default. */
                timeLimitSeconds?: components["parameters"]["timeLimitSeconds"];
                /** @description Stop once the plan is proven to be within this share of the optimum. 0.0001 by default. */
                gapTolerance?: components["parameters"]["gapTolerance"];
                /** @description Stop after this many iterations of the main loop. */
                maxIterations?: components["parameters"]["maxIterations"];
                /** @description Seeds the random choices. 1 by default. */
                seed?: components["parameters"]["seed"];
                /** @description The distances for which `solution.service` gives the share of demand, as in `100,250,500`. */
                distanceBands?: components["parameters"]["distanceBands"];
                /** @description How many of the server's workers `auto` may use. 1 by default. */
                threads?: components["parameters"]["threads"];
                /** @description For the searches among subproblems, the share of candidate facilities barred from each. */
                alpha?: components["parameters"]["alpha"];
                /** @description For the searches among subproblems, how many are drawn in each iteration. */
                neighbours?: components["parameters"]["neighbours"];
                /** @description For `tabu-search`, the iterations for which a released facility is tabu. */
                tabuListSize?: components["parameters"]["tabuListSize"];
                /** @description For `tabu-search`, the iterations with no new best before a restart. For `evolutionary`, the children for each member that may fail in a row before all but the best are replaced. */
                diversifyAfter?: components["parameters"]["diversifyAfter"];
                /** @description For `evolutionary`, the subproblems that are kept as parents. */
                populationSize?: components["parameters"]["populationSize"];
                /** @description For the searches among subproblems, what solves each. */
                subproblemSolver?: components["parameters"]["subproblemSolver"];
                /** @description For the searches among subproblems, the time for each. */
                subproblemTimeLimitSeconds?: components["parameters"]["subproblemTimeLimitSeconds"];
                /** @description With `Accept: application/x-ndjson`, the stream also carries the best plan so far. */
                streamPlans?: components["parameters"]["streamPlans"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "instance": {
                 *         "facilities": [
                 *           {
                 *             "id": "leeds",
                 *             "capacity": 90,
                 *             "fixedCost": 400
                 *           },
                 *           {
                 *             "id": "bristol",
                 *             "capacity": 70,
                 *             "fixedCost": 250
                 *           }
                 *         ],
                 *         "customers": [
                 *           {
                 *             "id": "york",
                 *             "demand": 40
                 *           },
                 *           {
                 *             "id": "bath",
                 *             "demand": 45
                 *           }
                 *         ],
                 *         "costs": {
                 *           "type": "matrix",
                 *           "per": "unit",
                 *           "values": [
                 *             [
                 *               1,
                 *               8
                 *             ],
                 *             [
                 *               9,
                 *               1
                 *             ]
                 *           ]
                 *         }
                 *       },
                 *       "baseline": {
                 *         "facilities": [
                 *           "leeds"
                 *         ]
                 *       },
                 *       "counts": {
                 *         "from": 1,
                 *         "to": 2
                 *       },
                 *       "scenarios": [
                 *         {
                 *           "name": "growth",
                 *           "demandFactor": 1.2
                 *         },
                 *         {
                 *           "name": "no leeds",
                 *           "closed": [
                 *             "leeds"
                 *           ]
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["CompareRequest"] | components["schemas"]["Instance"];
                "multipart/form-data": components["schemas"]["Upload"];
                "text/plain": string;
            };
        };
        responses: {
            /** @description A result for each assumption. */
            200: {
                headers: {
                    "X-Cflp-Warnings": components["headers"]["Warnings"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CompareResponse"];
                    "application/x-ndjson": components["schemas"]["CompareStreamLine"];
                    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": components["schemas"]["Workbook"];
                };
            };
            400: components["responses"]["Unreadable"];
            401: components["responses"]["Unauthorized"];
            406: components["responses"]["NotAcceptable"];
            408: components["responses"]["Stalled"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnknownType"];
            422: components["responses"]["Invalid"];
            500: components["responses"]["Failed"];
            503: components["responses"]["Busy"];
        };
    };
    evaluate: {
        parameters: {
            query?: {
                /** @description The format of benchmark text. */
                format?: components["parameters"]["format"];
                /** @description For benchmark text, the capacity of every facility. */
                capacity?: components["parameters"]["capacity"];
                /** @description `single` (the default): one facility serves a customer whole. `multi`: demand may be split. */
                sourcing?: components["parameters"]["sourcing"];
                /** @description The fewest open facilities. */
                minOpen?: components["parameters"]["minOpen"];
                /** @description The most open facilities. */
                maxOpen?: components["parameters"]["maxOpen"];
                /** @description The cost per unit left unserved. Without it, every customer must be served. */
                unservedPenalty?: components["parameters"]["unservedPenalty"];
                /** @description Whether a cost is for one `unit` or for the whole demand of a `customer`. A table of costs needs it. */
                per?: components["parameters"]["per"];
                /** @description The cost per unit of distance, and of demand unless `per` is `customer`. Tables with no `costs` need it. */
                rate?: components["parameters"]["rate"];
                /** @description There is no lane beyond this distance. */
                maxDistance?: components["parameters"]["maxDistance"];
                /** @description The cost per unit and unit of distance from a plant to a facility. Plants with no `inboundCosts` need it. */
                inboundRate?: components["parameters"]["inboundRate"];
                /** @description With inbound costs by distance, no plant supplies a facility beyond this distance. */
                inboundMaxDistance?: components["parameters"]["inboundMaxDistance"];
                /** @description The unit of every distance in the request and the answer. `km` by default. */
                distanceUnit?: components["parameters"]["distanceUnit"];
                /** @description Multiplies every straight-line distance, to stand for roads. 1 by default. */
                detour?: components["parameters"]["detour"];
                /** @description The most that the fixed costs of the open facilities may add up to. */
                budget?: components["parameters"]["budget"];
                /** @description Pairs of a distance and the share of demand to serve within it, as in `300:0.9,600:0.99` or `300:90%`. */
                serviceLevels?: components["parameters"]["serviceLevels"];
                /** @description Adds a candidate facility at each customer. Each of the next four parameters implies it. */
                greenfield?: components["parameters"]["greenfield"];
                /** @description The capacity of each greenfield site. Unlimited by default. */
                greenfieldCapacity?: components["parameters"]["greenfieldCapacity"];
                /** @description The fixed cost of each greenfield site. 0 by default. */
                greenfieldFixedCost?: components["parameters"]["greenfieldFixedCost"];
                /** @description The cost per unit that passes through a greenfield site. 0 by default. */
                greenfieldUnitCost?: components["parameters"]["greenfieldUnitCost"];
                /** @description The least that an open greenfield site carries. */
                greenfieldMinLoad?: components["parameters"]["greenfieldMinLoad"];
                /** @description For tables, the decimal mark. Needed only where a column leaves it ambiguous. */
                decimal?: components["parameters"]["decimal"];
                /** @description For CSV that is not Unicode, its code page, such as windows-1250. Windows-1252 by default. */
                encoding?: components["parameters"]["encoding"];
                /**
                 * @description For tables, which column holds a field and which sheet a part, as in `customers.demand=POP2000`.
                 * @example {}
                 */
                columns?: components["parameters"]["columns"];
                /** @description What the rows of a matrix of costs are. Needed only where the ids fit either way round. */
                "costs.rows"?: components["parameters"]["costs.rows"];
                /** @description What the rows of a matrix of distances are. Needed only where the ids fit either way round. */
                "distances.rows"?: components["parameters"]["distances.rows"];
                /** @description What the rows of a matrix of inbound costs are. Needed only where the ids fit either way round. */
                "inboundCosts.rows"?: components["parameters"]["inboundCosts.rows"];
                /** @description Whether to multiply a column by the scale in its header, as in `Fixed cost (k$)`. */
                headerScales?: components["parameters"]["headerScales"];
                /** @description Rows of the table of customers that have one id, such as order lines, add up to one customer. */
                repeatedCustomers?: components["parameters"]["repeatedCustomers"];
                /** @description A table may spell the ids of another in other capitals, as `YORK` for `York`. */
                idCase?: components["parameters"]["idCase"];
                /** @description The best plan so far is returned after this long. 10 by default. */
                timeLimitSeconds?: components["parameters"]["timeLimitSeconds"];
                /** @description Stop once the plan is proven to be within this share of the optimum. 0.0001 by default. */
                gapTolerance?: components["parameters"]["gapTolerance"];
                /** @description Seeds the random choices. 1 by default. */
                seed?: components["parameters"]["seed"];
                /** @description The distances for which `solution.service` gives the share of demand, as in `100,250,500`. */
                distanceBands?: components["parameters"]["distanceBands"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "instance": {
                 *         "facilities": [
                 *           {
                 *             "id": "leeds",
                 *             "capacity": 90,
                 *             "fixedCost": 400
                 *           },
                 *           {
                 *             "id": "bristol",
                 *             "capacity": 70,
                 *             "fixedCost": 250
                 *           }
                 *         ],
                 *         "customers": [
                 *           {
                 *             "id": "york",
                 *             "demand": 40
                 *           },
                 *           {
                 *             "id": "bath",
                 *             "demand": 45
                 *           }
                 *         ],
                 *         "costs": {
                 *           "type": "matrix",
                 *           "per": "unit",
                 *           "values": [
                 *             [
                 *               1,
                 *               8
                 *             ],
                 *             [
                 *               9,
                 *               1
                 *             ]
                 *           ]
                 *         }
                 *       },
                 *       "solution": {
                 *         "facilities": [
                 *           {
                 *             "id": "leeds"
                 *           }
                 *         ]
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["EvaluateRequest"];
                "multipart/form-data": components["schemas"]["Upload"];
            };
        };
        responses: {
            /** @description The plan's cost, and the rules that it breaks. */
            200: {
                headers: {
                    "X-Cflp-Warnings": components["headers"]["Warnings"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EvaluateResponse"];
                };
            };
            400: components["responses"]["Unreadable"];
            401: components["responses"]["Unauthorized"];
            406: components["responses"]["NotAcceptable"];
            408: components["responses"]["Stalled"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnknownType"];
            422: components["responses"]["Invalid"];
            500: components["responses"]["Failed"];
            503: components["responses"]["Busy"];
        };
    };
    convert: {
        parameters: {
            query?: {
                /** @description The format of benchmark text. */
                format?: components["parameters"]["format"];
                /** @description For benchmark text, the capacity of every facility. */
                capacity?: components["parameters"]["capacity"];
                /** @description `single` (the default): one facility serves a customer whole. `multi`: demand may be split. */
                sourcing?: components["parameters"]["sourcing"];
                /** @description The fewest open facilities. */
                minOpen?: components["parameters"]["minOpen"];
                /** @description The most open facilities. */
                maxOpen?: components["parameters"]["maxOpen"];
                /** @description The cost per unit left unserved. Without it, every customer must be served. */
                unservedPenalty?: components["parameters"]["unservedPenalty"];
                /** @description Whether a cost is for one `unit` or for the whole demand of a `customer`. A table of costs needs it. */
                per?: components["parameters"]["per"];
                /** @description The cost per unit of distance, and of demand unless `per` is `customer`. Tables with no `costs` need it. */
                rate?: components["parameters"]["rate"];
                /** @description There is no lane beyond this distance. */
                maxDistance?: components["parameters"]["maxDistance"];
                /** @description The cost per unit and unit of distance from a plant to a facility. Plants with no `inboundCosts` need it. */
                inboundRate?: components["parameters"]["inboundRate"];
                /** @description With inbound costs by distance, no plant supplies a facility beyond this distance. */
                inboundMaxDistance?: components["parameters"]["inboundMaxDistance"];
                /** @description The unit of every distance in the request and the answer. `km` by default. */
                distanceUnit?: components["parameters"]["distanceUnit"];
                /** @description Multiplies every straight-line distance, to stand for roads. 1 by default. */
                detour?: components["parameters"]["detour"];
                /** @description The most that the fixed costs of the open facilities may add up to. */
                budget?: components["parameters"]["budget"];
                /** @description Pairs of a distance and the share of demand to serve within it, as in `300:0.9,600:0.99` or `300:90%`. */
                serviceLevels?: components["parameters"]["serviceLevels"];
                /** @description Adds a candidate facility at each customer. Each of the next four parameters implies it. */
                greenfield?: components["parameters"]["greenfield"];
                /** @description The capacity of each greenfield site. Unlimited by default. */
                greenfieldCapacity?: components["parameters"]["greenfieldCapacity"];
                /** @description The fixed cost of each greenfield site. 0 by default. */
                greenfieldFixedCost?: components["parameters"]["greenfieldFixedCost"];
                /** @description The cost per unit that passes through a greenfield site. 0 by default. */
                greenfieldUnitCost?: components["parameters"]["greenfieldUnitCost"];
                /** @description The least that an open greenfield site carries. */
                greenfieldMinLoad?: components["parameters"]["greenfieldMinLoad"];
                /** @description For tables, the decimal mark. Needed only where a column leaves it ambiguous. */
                decimal?: components["parameters"]["decimal"];
                /** @description For CSV that is not Unicode, its code page, such as windows-1250. Windows-1252 by default. */
                encoding?: components["parameters"]["encoding"];
                /**
                 * @description For tables, which column holds a field and which sheet a part, as in `customers.demand=POP2000`.
                 * @example {}
                 */
                columns?: components["parameters"]["columns"];
                /** @description What the rows of a matrix of costs are. Needed only where the ids fit either way round. */
                "costs.rows"?: components["parameters"]["costs.rows"];
                /** @description What the rows of a matrix of distances are. Needed only where the ids fit either way round. */
                "distances.rows"?: components["parameters"]["distances.rows"];
                /** @description What the rows of a matrix of inbound costs are. Needed only where the ids fit either way round. */
                "inboundCosts.rows"?: components["parameters"]["inboundCosts.rows"];
                /** @description Whether to multiply a column by the scale in its header, as in `Fixed cost (k$)`. */
                headerScales?: components["parameters"]["headerScales"];
                /** @description Rows of the table of customers that have one id, such as order lines, add up to one customer. */
                repeatedCustomers?: components["parameters"]["repeatedCustomers"];
                /** @description A table may spell the ids of another in other capitals, as `YORK` for `York`. */
                idCase?: components["parameters"]["idCase"];
                /** @description How to search. `auto`, the default, suits nearly every use. */
                algorithm?: components["parameters"]["algorithm"];
                /** @description The best plan so far is returned after this long. 10 by default. */
                timeLimitSeconds?: components["parameters"]["timeLimitSeconds"];
                /** @description Stop once the plan is proven to be within this share of the optimum. 0.0001 by default. */
                gapTolerance?: components["parameters"]["gapTolerance"];
                /** @description Stop after this many iterations of the main loop. */
                maxIterations?: components["parameters"]["maxIterations"];
                /** @description Seeds the random choices. 1 by default. */
                seed?: components["parameters"]["seed"];
                /** @description The distances for which `solution.service` gives the share of demand, as in `100,250,500`. */
                distanceBands?: components["parameters"]["distanceBands"];
                /** @description How many of the server's workers `auto` may use. 1 by default. */
                threads?: components["parameters"]["threads"];
                /** @description For the searches among subproblems, the share of candidate facilities barred from each. */
                alpha?: components["parameters"]["alpha"];
                /** @description For the searches among subproblems, how many are drawn in each iteration. */
                neighbours?: components["parameters"]["neighbours"];
                /** @description For `tabu-search`, the iterations for which a released facility is tabu. */
                tabuListSize?: components["parameters"]["tabuListSize"];
                /** @description For `tabu-search`, the iterations with no new best before a restart. For `evolutionary`, the children for each member that may fail in a row before all but the best are replaced. */
                diversifyAfter?: components["parameters"]["diversifyAfter"];
                /** @description For `evolutionary`, the subproblems that are kept as parents. */
                populationSize?: components["parameters"]["populationSize"];
                /** @description For the searches among subproblems, what solves each. */
                subproblemSolver?: components["parameters"]["subproblemSolver"];
                /** @description For the searches among subproblems, the time for each. */
                subproblemTimeLimitSeconds?: components["parameters"]["subproblemTimeLimitSeconds"];
                /** @description A known optimum. Adds `referenceGap` and does not steer the search. */
                referenceObjective?: components["parameters"]["referenceObjective"];
                /** @description With `Accept: application/x-ndjson`, the stream also carries the best plan so far. */
                streamPlans?: components["parameters"]["streamPlans"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Solve"];
        responses: {
            /** @description The instance as it was read, with every id filled in. */
            200: {
                headers: {
                    "X-Cflp-Warnings": components["headers"]["Warnings"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConvertResponse"];
                };
            };
            400: components["responses"]["Unreadable"];
            401: components["responses"]["Unauthorized"];
            406: components["responses"]["NotAcceptable"];
            408: components["responses"]["Stalled"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnknownType"];
            422: components["responses"]["Invalid"];
            500: components["responses"]["Failed"];
            503: components["responses"]["Busy"];
        };
    };
    preview: {
        parameters: {
            query?: {
                /**
                 * @description For tables, which column holds a field and which sheet a part, as in `customers.demand=POP2000`.
                 * @example {}
                 */
                columns?: components["parameters"]["columns"];
                /** @description What the rows of a matrix of costs are. Needed only where the ids fit either way round. */
                "costs.rows"?: components["parameters"]["costs.rows"];
                /** @description What the rows of a matrix of distances are. Needed only where the ids fit either way round. */
                "distances.rows"?: components["parameters"]["distances.rows"];
                /** @description What the rows of a matrix of inbound costs are. Needed only where the ids fit either way round. */
                "inboundCosts.rows"?: components["parameters"]["inboundCosts.rows"];
                /** @description For CSV that is not Unicode, its code page, such as windows-1250. Windows-1252 by default. */
                encoding?: components["parameters"]["encoding"];
                /** @description Rows of the table of customers that have one id, such as order lines, add up to one customer. */
                repeatedCustomers?: components["parameters"]["repeatedCustomers"];
                /** @description Adds a candidate facility at each customer. Each of the next four parameters implies it. */
                greenfield?: components["parameters"]["greenfield"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["PreviewUpload"];
            };
        };
        responses: {
            /** @description What is known of each table. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PreviewResponse"];
                };
            };
            400: components["responses"]["Unreadable"];
            401: components["responses"]["Unauthorized"];
            406: components["responses"]["NotAcceptable"];
            408: components["responses"]["Stalled"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnknownType"];
            422: components["responses"]["Invalid"];
            500: components["responses"]["Failed"];
            503: components["responses"]["Busy"];
        };
    };
    generate: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "kind": "clustered",
                 *       "facilities": 10,
                 *       "customers": 50,
                 *       "capacityRatio": 5,
                 *       "seed": 1
                 *     }
                 */
                "application/json": components["schemas"]["GenerateRequest"];
            };
        };
        responses: {
            /** @description The instance. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AnsweredInstance"];
                };
            };
            400: components["responses"]["Unreadable"];
            401: components["responses"]["Unauthorized"];
            406: components["responses"]["NotAcceptable"];
            408: components["responses"]["Stalled"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnknownType"];
            422: components["responses"]["Invalid"];
            500: components["responses"]["Failed"];
            503: components["responses"]["Busy"];
        };
    };
    health: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The process is alive. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    readiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The server takes work. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            503: components["responses"]["Busy"];
        };
    };
    metrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Metrics named `cflp_*`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
        };
    };
    contract: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OpenAPI 3.1. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    docs: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/html": string;
                };
            };
        };
    };
    page: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/html": string;
                };
            };
        };
    };
}
