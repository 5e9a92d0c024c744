openapi: 3.1.0
info:
  title: cflp-service
  version: 0.1.0
  summary: The capacitated facility location problem as a stateless service
  description: |
    Send candidate facilities, customers and transport costs. Get back which facilities to open, who serves whom,
    and a lower bound that says how far from the optimum the plan can be.

    A well-formed request gets 200 whatever the outcome: read `status`. Bodies may be gzipped.
    Every response has an `X-Request-Id` header, which is the caller's own if it sent one.
  license: { name: GPL-3.0-only, identifier: GPL-3.0-only }
servers:
  - url: .
security:
  - {}
  - apiKey: []
tags:
  - { name: Planning, description: "Solve, compare, evaluate, convert and generate instances" }
  - { name: Operations, description: "Probes, metrics and pages" }

paths:
  /v1/solve:
    post:
      tags: [Planning]
      operationId: solve
      summary: Solve an instance
      description: |
        The body is JSON, benchmark text (name its `format`) or tables (multipart). Settings and the instance's
        scalar fields may go in the query string, where they override the body. `Accept` selects the form of the answer.
      parameters:
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/capacity"
        - $ref: "#/components/parameters/sourcing"
        - $ref: "#/components/parameters/minOpen"
        - $ref: "#/components/parameters/maxOpen"
        - $ref: "#/components/parameters/unservedPenalty"
        - $ref: "#/components/parameters/per"
        - $ref: "#/components/parameters/rate"
        - $ref: "#/components/parameters/maxDistance"
        - $ref: "#/components/parameters/inboundRate"
        - $ref: "#/components/parameters/inboundMaxDistance"
        - $ref: "#/components/parameters/distanceUnit"
        - $ref: "#/components/parameters/detour"
        - $ref: "#/components/parameters/budget"
        - $ref: "#/components/parameters/serviceLevels"
        - $ref: "#/components/parameters/greenfield"
        - $ref: "#/components/parameters/greenfieldCapacity"
        - $ref: "#/components/parameters/greenfieldFixedCost"
        - $ref: "#/components/parameters/greenfieldUnitCost"
        - $ref: "#/components/parameters/greenfieldMinLoad"
        - $ref: "#/components/parameters/decimal"
        - $ref: "#/components/parameters/encoding"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/costs.rows"
        - $ref: "#/components/parameters/distances.rows"
        - $ref: "#/components/parameters/inboundCosts.rows"
        - $ref: "#/components/parameters/headerScales"
        - $ref: "#/components/parameters/repeatedCustomers"
        - $ref: "#/components/parameters/idCase"
        - $ref: "#/components/parameters/algorithm"
        - $ref: "#/components/parameters/timeLimitSeconds"
        - $ref: "#/components/parameters/gapTolerance"
        - $ref: "#/components/parameters/maxIterations"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/distanceBands"
        - $ref: "#/components/parameters/threads"
        - $ref: "#/components/parameters/alpha"
        - $ref: "#/components/parameters/neighbours"
        - $ref: "#/components/parameters/tabuListSize"
        - $ref: "#/components/parameters/diversifyAfter"
        - $ref: "#/components/parameters/populationSize"
        - $ref: "#/components/parameters/subproblemSolver"
        - $ref: "#/components/parameters/subproblemTimeLimitSeconds"
        - $ref: "#/components/parameters/referenceObjective"
        - $ref: "#/components/parameters/streamPlans"
      requestBody: { $ref: "#/components/requestBodies/Solve" }
      responses:
        "200":
          description: The outcome.
          headers:
            X-Cflp-Status:
              description: The solve's `status`, for the forms that do not carry it. Not on a stream.
              schema: { type: string }
            X-Cflp-Warnings: { $ref: "#/components/headers/Warnings" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SolveResponse" }
            application/x-ndjson:
              schema: { $ref: "#/components/schemas/StreamLine" }
            text/csv:
              schema:
                type: string
                description: One row per assignment, then one with no facility per unserved customer.
            application/geo+json:
              schema: { $ref: "#/components/schemas/FeatureCollection" }
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: { $ref: "#/components/schemas/Workbook" }
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "406": { $ref: "#/components/responses/NotAcceptable" }
        "408": { $ref: "#/components/responses/Stalled" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "415": { $ref: "#/components/responses/UnknownType" }
        "422": { $ref: "#/components/responses/Invalid" }
        "500": { $ref: "#/components/responses/Failed" }
        "503": { $ref: "#/components/responses/Busy" }

  /v1/compare:
    post:
      tags: [Planning]
      operationId: compare
      summary: Solve one instance under several assumptions
      description: |
        Solves the instance as given, then for each of `counts` and `scenarios`, and sets each result against the
        `baseline`. There are at most 100 results, and `timeLimitSeconds` is for the whole call. It takes the inputs of
        /v1/solve; beside files, `baseline` and `scenarios` are parts.
      parameters:
        - $ref: "#/components/parameters/counts"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/capacity"
        - $ref: "#/components/parameters/sourcing"
        - $ref: "#/components/parameters/minOpen"
        - $ref: "#/components/parameters/maxOpen"
        - $ref: "#/components/parameters/unservedPenalty"
        - $ref: "#/components/parameters/per"
        - $ref: "#/components/parameters/rate"
        - $ref: "#/components/parameters/maxDistance"
        - $ref: "#/components/parameters/inboundRate"
        - $ref: "#/components/parameters/inboundMaxDistance"
        - $ref: "#/components/parameters/distanceUnit"
        - $ref: "#/components/parameters/detour"
        - $ref: "#/components/parameters/budget"
        - $ref: "#/components/parameters/serviceLevels"
        - $ref: "#/components/parameters/greenfield"
        - $ref: "#/components/parameters/greenfieldCapacity"
        - $ref: "#/components/parameters/greenfieldFixedCost"
        - $ref: "#/components/parameters/greenfieldUnitCost"
        - $ref: "#/components/parameters/greenfieldMinLoad"
        - $ref: "#/components/parameters/decimal"
        - $ref: "#/components/parameters/encoding"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/costs.rows"
        - $ref: "#/components/parameters/distances.rows"
        - $ref: "#/components/parameters/inboundCosts.rows"
        - $ref: "#/components/parameters/headerScales"
        - $ref: "#/components/parameters/repeatedCustomers"
        - $ref: "#/components/parameters/idCase"
        - $ref: "#/components/parameters/algorithm"
        - $ref: "#/components/parameters/timeLimitSeconds"
        - $ref: "#/components/parameters/gapTolerance"
        - $ref: "#/components/parameters/maxIterations"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/distanceBands"
        - $ref: "#/components/parameters/threads"
        - $ref: "#/components/parameters/alpha"
        - $ref: "#/components/parameters/neighbours"
        - $ref: "#/components/parameters/tabuListSize"
        - $ref: "#/components/parameters/diversifyAfter"
        - $ref: "#/components/parameters/populationSize"
        - $ref: "#/components/parameters/subproblemSolver"
        - $ref: "#/components/parameters/subproblemTimeLimitSeconds"
        - $ref: "#/components/parameters/streamPlans"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/CompareRequest"
                - $ref: "#/components/schemas/Instance"
            example:
              instance:
                facilities:
                  - { id: leeds, capacity: 90, fixedCost: 400 }
                  - { id: bristol, capacity: 70, fixedCost: 250 }
                customers: [{ id: york, demand: 40 }, { id: bath, demand: 45 }]
                costs: { type: matrix, per: unit, values: [[1, 8], [9, 1]] }
              baseline: { facilities: [leeds] }
              counts: { from: 1, to: 2 }
              scenarios: [{ name: growth, demandFactor: 1.2 }, { name: no leeds, closed: [leeds] }]
          multipart/form-data:
            schema: { $ref: "#/components/schemas/Upload" }
          text/plain:
            schema: { type: string, description: "Benchmark text. Set `format`." }
      responses:
        "200":
          description: A result for each assumption.
          headers:
            X-Cflp-Warnings: { $ref: "#/components/headers/Warnings" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CompareResponse" }
            application/x-ndjson:
              schema: { $ref: "#/components/schemas/CompareStreamLine" }
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: { $ref: "#/components/schemas/Workbook" }
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "406": { $ref: "#/components/responses/NotAcceptable" }
        "408": { $ref: "#/components/responses/Stalled" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "415": { $ref: "#/components/responses/UnknownType" }
        "422": { $ref: "#/components/responses/Invalid" }
        "500": { $ref: "#/components/responses/Failed" }
        "503": { $ref: "#/components/responses/Busy" }

  /v1/evaluate:
    post:
      tags: [Planning]
      operationId: evaluate
      summary: Cost and check a given plan
      description: Given only `facilities`, it assigns the customers to them at least cost. Inbound flows that the plan leaves out are worked out too.
      parameters:
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/capacity"
        - $ref: "#/components/parameters/sourcing"
        - $ref: "#/components/parameters/minOpen"
        - $ref: "#/components/parameters/maxOpen"
        - $ref: "#/components/parameters/unservedPenalty"
        - $ref: "#/components/parameters/per"
        - $ref: "#/components/parameters/rate"
        - $ref: "#/components/parameters/maxDistance"
        - $ref: "#/components/parameters/inboundRate"
        - $ref: "#/components/parameters/inboundMaxDistance"
        - $ref: "#/components/parameters/distanceUnit"
        - $ref: "#/components/parameters/detour"
        - $ref: "#/components/parameters/budget"
        - $ref: "#/components/parameters/serviceLevels"
        - $ref: "#/components/parameters/greenfield"
        - $ref: "#/components/parameters/greenfieldCapacity"
        - $ref: "#/components/parameters/greenfieldFixedCost"
        - $ref: "#/components/parameters/greenfieldUnitCost"
        - $ref: "#/components/parameters/greenfieldMinLoad"
        - $ref: "#/components/parameters/decimal"
        - $ref: "#/components/parameters/encoding"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/costs.rows"
        - $ref: "#/components/parameters/distances.rows"
        - $ref: "#/components/parameters/inboundCosts.rows"
        - $ref: "#/components/parameters/headerScales"
        - $ref: "#/components/parameters/repeatedCustomers"
        - $ref: "#/components/parameters/idCase"
        - $ref: "#/components/parameters/timeLimitSeconds"
        - $ref: "#/components/parameters/gapTolerance"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/distanceBands"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/EvaluateRequest" }
            example:
              instance:
                facilities:
                  - { id: leeds, capacity: 90, fixedCost: 400 }
                  - { id: bristol, capacity: 70, fixedCost: 250 }
                customers: [{ id: york, demand: 40 }, { id: bath, demand: 45 }]
                costs: { type: matrix, per: unit, values: [[1, 8], [9, 1]] }
              solution:
                facilities: [{ id: leeds }]
          multipart/form-data:
            schema: { $ref: "#/components/schemas/Upload" }
      responses:
        "200":
          description: The plan's cost, and the rules that it breaks.
          headers:
            X-Cflp-Warnings: { $ref: "#/components/headers/Warnings" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/EvaluateResponse" }
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "406": { $ref: "#/components/responses/NotAcceptable" }
        "408": { $ref: "#/components/responses/Stalled" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "415": { $ref: "#/components/responses/UnknownType" }
        "422": { $ref: "#/components/responses/Invalid" }
        "500": { $ref: "#/components/responses/Failed" }
        "503": { $ref: "#/components/responses/Busy" }

  /v1/convert:
    post:
      tags: [Planning]
      operationId: convert
      summary: Turn any input of /v1/solve into JSON
      description: Reads and checks the input without solving it. It takes a JSON request of /v1/compare too.
      parameters:
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/capacity"
        - $ref: "#/components/parameters/sourcing"
        - $ref: "#/components/parameters/minOpen"
        - $ref: "#/components/parameters/maxOpen"
        - $ref: "#/components/parameters/unservedPenalty"
        - $ref: "#/components/parameters/per"
        - $ref: "#/components/parameters/rate"
        - $ref: "#/components/parameters/maxDistance"
        - $ref: "#/components/parameters/inboundRate"
        - $ref: "#/components/parameters/inboundMaxDistance"
        - $ref: "#/components/parameters/distanceUnit"
        - $ref: "#/components/parameters/detour"
        - $ref: "#/components/parameters/budget"
        - $ref: "#/components/parameters/serviceLevels"
        - $ref: "#/components/parameters/greenfield"
        - $ref: "#/components/parameters/greenfieldCapacity"
        - $ref: "#/components/parameters/greenfieldFixedCost"
        - $ref: "#/components/parameters/greenfieldUnitCost"
        - $ref: "#/components/parameters/greenfieldMinLoad"
        - $ref: "#/components/parameters/decimal"
        - $ref: "#/components/parameters/encoding"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/costs.rows"
        - $ref: "#/components/parameters/distances.rows"
        - $ref: "#/components/parameters/inboundCosts.rows"
        - $ref: "#/components/parameters/headerScales"
        - $ref: "#/components/parameters/repeatedCustomers"
        - $ref: "#/components/parameters/idCase"
        - $ref: "#/components/parameters/algorithm"
        - $ref: "#/components/parameters/timeLimitSeconds"
        - $ref: "#/components/parameters/gapTolerance"
        - $ref: "#/components/parameters/maxIterations"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/distanceBands"
        - $ref: "#/components/parameters/threads"
        - $ref: "#/components/parameters/alpha"
        - $ref: "#/components/parameters/neighbours"
        - $ref: "#/components/parameters/tabuListSize"
        - $ref: "#/components/parameters/diversifyAfter"
        - $ref: "#/components/parameters/populationSize"
        - $ref: "#/components/parameters/subproblemSolver"
        - $ref: "#/components/parameters/subproblemTimeLimitSeconds"
        - $ref: "#/components/parameters/referenceObjective"
        - $ref: "#/components/parameters/streamPlans"
      requestBody: { $ref: "#/components/requestBodies/Solve" }
      responses:
        "200":
          description: The instance as it was read, with every id filled in.
          headers:
            X-Cflp-Warnings: { $ref: "#/components/headers/Warnings" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ConvertResponse" }
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "406": { $ref: "#/components/responses/NotAcceptable" }
        "408": { $ref: "#/components/responses/Stalled" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "415": { $ref: "#/components/responses/UnknownType" }
        "422": { $ref: "#/components/responses/Invalid" }
        "500": { $ref: "#/components/responses/Failed" }
        "503": { $ref: "#/components/responses/Busy" }

  /v1/preview:
    post:
      tags: [Planning]
      operationId: preview
      summary: Show the first rows of tables, and what each column is taken for
      description: |
        Answers for tables that are doubtful or incomplete too, and reads no values: /v1/convert says what is wrong with
        them. The other parameters of /v1/solve are allowed, and have no effect.
      parameters:
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/costs.rows"
        - $ref: "#/components/parameters/distances.rows"
        - $ref: "#/components/parameters/inboundCosts.rows"
        - $ref: "#/components/parameters/encoding"
        - $ref: "#/components/parameters/repeatedCustomers"
        - $ref: "#/components/parameters/greenfield"
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { $ref: "#/components/schemas/PreviewUpload" }
      responses:
        "200":
          description: What is known of each table.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PreviewResponse" }
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "406": { $ref: "#/components/responses/NotAcceptable" }
        "408": { $ref: "#/components/responses/Stalled" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "415": { $ref: "#/components/responses/UnknownType" }
        "422": { $ref: "#/components/responses/Invalid" }
        "500": { $ref: "#/components/responses/Failed" }
        "503": { $ref: "#/components/responses/Busy" }

  /v1/generate:
    post:
      tags: [Planning]
      operationId: generate
      summary: Make a seeded instance
      description: In the unit square, after Cornuéjols, Sridharan and Thizy. The answer is a valid body for /v1/solve.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/GenerateRequest" }
            example: { kind: clustered, facilities: 10, customers: 50, capacityRatio: 5, seed: 1 }
      responses:
        "200":
          description: The instance.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AnsweredInstance" }
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "406": { $ref: "#/components/responses/NotAcceptable" }
        "408": { $ref: "#/components/responses/Stalled" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "415": { $ref: "#/components/responses/UnknownType" }
        "422": { $ref: "#/components/responses/Invalid" }
        "500": { $ref: "#/components/responses/Failed" }
        "503": { $ref: "#/components/responses/Busy" }

  /healthz:
    get:
      tags: [Operations]
      operationId: health
      summary: Liveness
      security: []
      responses:
        "200":
          description: The process is alive.
  /readyz:
    get:
      tags: [Operations]
      operationId: readiness
      summary: Readiness
      security: []
      responses:
        "200":
          description: The server takes work.
        "503": { $ref: "#/components/responses/Busy" }
  /metrics:
    get:
      tags: [Operations]
      operationId: metrics
      summary: Prometheus metrics
      security: []
      responses:
        "200":
          description: Metrics named `cflp_*`.
          content:
            text/plain:
              schema: { type: string }
  /openapi.yaml:
    get:
      tags: [Operations]
      operationId: contract
      summary: This contract
      security: []
      responses:
        "200":
          description: OpenAPI 3.1.
  /docs:
    get:
      tags: [Operations]
      operationId: docs
      summary: Swagger UI
      security: []
      responses:
        "200":
          description: The page.
          content:
            text/html:
              schema: { type: string }
  /:
    get:
      tags: [Operations]
      operationId: page
      summary: The planner's page
      security: []
      responses:
        "200":
          description: The page.
          content:
            text/html:
              schema: { type: string }

components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Needed on /v1 only where the server sets CFLP_API_KEYS.

  headers:
    Warnings:
      description: The codes of the warnings, if there are any, each once and joined by commas. Not on a stream.
      schema: { type: string }

  parameters:
    format:
      name: format
      in: query
      description: The format of benchmark text.
      schema: { type: string, enum: [orlib, holmberg, avella] }
    capacity:
      name: capacity
      in: query
      description: For benchmark text, the capacity of every facility.
      schema: { type: number, minimum: 0 }
    sourcing:
      name: sourcing
      in: query
      description: "`single` (the default): one facility serves a customer whole. `multi`: demand may be split."
      schema: { $ref: "#/components/schemas/Sourcing" }
    minOpen:
      name: minOpen
      in: query
      description: The fewest open facilities.
      schema: { $ref: "#/components/schemas/Instance/properties/minOpen" }
    maxOpen:
      name: maxOpen
      in: query
      description: The most open facilities.
      schema: { $ref: "#/components/schemas/Instance/properties/maxOpen" }
    unservedPenalty:
      name: unservedPenalty
      in: query
      description: The cost per unit left unserved. Without it, every customer must be served.
      schema: { $ref: "#/components/schemas/Instance/properties/unservedPenalty" }
    per:
      name: per
      in: query
      description: Whether a cost is for one `unit` or for the whole demand of a `customer`. A table of costs needs it.
      schema: { $ref: "#/components/schemas/Per" }
    rate:
      name: rate
      in: query
      description: The cost per unit of distance, and of demand unless `per` is `customer`. Tables with no `costs` need it.
      schema: { $ref: "#/components/schemas/DistanceCosts/properties/rate" }
    maxDistance:
      name: maxDistance
      in: query
      description: There is no lane beyond this distance.
      schema: { $ref: "#/components/schemas/DistanceCosts/properties/maxDistance" }
    inboundRate:
      name: inboundRate
      in: query
      description: The cost per unit and unit of distance from a plant to a facility. Plants with no `inboundCosts` need it.
      schema: { $ref: "#/components/schemas/DistanceInboundCosts/properties/rate" }
    inboundMaxDistance:
      name: inboundMaxDistance
      in: query
      description: With inbound costs by distance, no plant supplies a facility beyond this distance.
      schema: { $ref: "#/components/schemas/DistanceInboundCosts/properties/maxDistance" }
    distanceUnit:
      name: distanceUnit
      in: query
      description: The unit of every distance in the request and the answer. `km` by default.
      schema: { $ref: "#/components/schemas/Instance/properties/distanceUnit" }
    detour:
      name: detour
      in: query
      description: Multiplies every straight-line distance, to stand for roads. 1 by default.
      schema: { $ref: "#/components/schemas/Instance/properties/detour" }
    budget:
      name: budget
      in: query
      description: The most that the fixed costs of the open facilities may add up to.
      schema: { $ref: "#/components/schemas/Instance/properties/budget" }
    serviceLevels:
      name: serviceLevels
      in: query
      description: Pairs of a distance and the share of demand to serve within it, as in `300:0.9,600:0.99` or `300:90%`.
      schema: { type: string }
    greenfield:
      name: greenfield
      in: query
      description: Adds a candidate facility at each customer. Each of the next four parameters implies it.
      schema: { type: boolean }
    greenfieldCapacity:
      name: greenfieldCapacity
      in: query
      description: The capacity of each greenfield site. Unlimited by default.
      schema: { $ref: "#/components/schemas/Greenfield/properties/capacity" }
    greenfieldFixedCost:
      name: greenfieldFixedCost
      in: query
      description: The fixed cost of each greenfield site. 0 by default.
      schema: { $ref: "#/components/schemas/Greenfield/properties/fixedCost" }
    greenfieldUnitCost:
      name: greenfieldUnitCost
      in: query
      description: The cost per unit that passes through a greenfield site. 0 by default.
      schema: { $ref: "#/components/schemas/Greenfield/properties/unitCost" }
    greenfieldMinLoad:
      name: greenfieldMinLoad
      in: query
      description: The least that an open greenfield site carries.
      schema: { $ref: "#/components/schemas/Greenfield/properties/minLoad" }
    counts:
      name: counts
      in: query
      description: A scenario for each exact number of open facilities in a range, as in `3-12`, or for one, as in `5`.
      schema: { type: string }
    decimal:
      name: decimal
      in: query
      description: For tables, the decimal mark. Needed only where a column leaves it ambiguous.
      schema: { type: string, enum: [point, comma] }
    encoding:
      name: encoding
      in: query
      description: For CSV that is not Unicode, its code page, such as windows-1250. Windows-1252 by default.
      schema: { type: string }
    columns:
      name: columns
      in: query
      description: For tables, which column holds a field and which sheet a part, as in `customers.demand=POP2000`.
      style: form
      explode: true
      schema: { $ref: "#/components/schemas/Columns" }
      example: {}
    costs.rows:
      name: costs.rows
      in: query
      description: What the rows of a matrix of costs are. Needed only where the ids fit either way round.
      schema: { type: string, enum: [facility, customer] }
    distances.rows:
      name: distances.rows
      in: query
      description: What the rows of a matrix of distances are. Needed only where the ids fit either way round.
      schema: { type: string, enum: [facility, customer] }
    inboundCosts.rows:
      name: inboundCosts.rows
      in: query
      description: What the rows of a matrix of inbound costs are. Needed only where the ids fit either way round.
      schema: { type: string, enum: [plant, facility] }
    headerScales:
      name: headerScales
      in: query
      description: Whether to multiply a column by the scale in its header, as in `Fixed cost (k$)`.
      schema: { type: string, enum: [apply, ignore] }
    repeatedCustomers:
      name: repeatedCustomers
      in: query
      description: Rows of the table of customers that have one id, such as order lines, add up to one customer.
      schema: { type: string, enum: [sum] }
    idCase:
      name: idCase
      in: query
      description: A table may spell the ids of another in other capitals, as `YORK` for `York`.
      schema: { type: string, enum: [ignore] }
    algorithm:
      name: algorithm
      in: query
      description: How to search. `auto`, the default, suits nearly every use.
      schema: { $ref: "#/components/schemas/Settings/properties/algorithm" }
    timeLimitSeconds:
      name: timeLimitSeconds
      in: query
      description: The best plan so far is returned after this long. 10 by default.
      schema: { $ref: "#/components/schemas/Settings/properties/timeLimitSeconds" }
    gapTolerance:
      name: gapTolerance
      in: query
      description: Stop once the plan is proven to be within this share of the optimum. 0.0001 by default.
      schema: { $ref: "#/components/schemas/Settings/properties/gapTolerance" }
    maxIterations:
      name: maxIterations
      in: query
      description: Stop after this many iterations of the main loop.
      schema: { $ref: "#/components/schemas/Settings/properties/maxIterations" }
    seed:
      name: seed
      in: query
      description: Seeds the random choices. 1 by default.
      schema: { $ref: "#/components/schemas/Settings/properties/seed" }
    distanceBands:
      name: distanceBands
      in: query
      description: The distances for which `solution.service` gives the share of demand, as in `100,250,500`.
      explode: false
      schema: { $ref: "#/components/schemas/Settings/properties/distanceBands" }
    threads:
      name: threads
      in: query
      description: How many of the server's workers `auto` may use. 1 by default.
      schema: { $ref: "#/components/schemas/Settings/properties/threads" }
    alpha:
      name: alpha
      in: query
      description: For the searches among subproblems, the share of candidate facilities barred from each.
      schema: { $ref: "#/components/schemas/Settings/properties/alpha" }
    neighbours:
      name: neighbours
      in: query
      description: For the searches among subproblems, how many are drawn in each iteration.
      schema: { $ref: "#/components/schemas/Settings/properties/neighbours" }
    tabuListSize:
      name: tabuListSize
      in: query
      description: For `tabu-search`, the iterations for which a released facility is tabu.
      schema: { $ref: "#/components/schemas/Settings/properties/tabuListSize" }
    diversifyAfter:
      name: diversifyAfter
      in: query
      description: >-
        For `tabu-search`, the iterations with no new best before a restart. For `evolutionary`, the children for each
        member that may fail in a row before all but the best are replaced.
      schema: { $ref: "#/components/schemas/Settings/properties/diversifyAfter" }
    populationSize:
      name: populationSize
      in: query
      description: For `evolutionary`, the subproblems that are kept as parents.
      schema: { $ref: "#/components/schemas/Settings/properties/populationSize" }
    subproblemSolver:
      name: subproblemSolver
      in: query
      description: For the searches among subproblems, what solves each.
      schema: { $ref: "#/components/schemas/Settings/properties/subproblemSolver" }
    subproblemTimeLimitSeconds:
      name: subproblemTimeLimitSeconds
      in: query
      description: For the searches among subproblems, the time for each.
      schema: { $ref: "#/components/schemas/Settings/properties/subproblemTimeLimitSeconds" }
    referenceObjective:
      name: referenceObjective
      in: query
      description: A known optimum. Adds `referenceGap` and does not steer the search.
      schema: { $ref: "#/components/schemas/Settings/properties/referenceObjective" }
    streamPlans:
      name: streamPlans
      in: query
      description: "With `Accept: application/x-ndjson`, the stream also carries the best plan so far."
      schema: { $ref: "#/components/schemas/Settings/properties/streamPlans" }

  requestBodies:
    Solve:
      required: true
      content:
        application/json:
          schema:
            anyOf:
              - $ref: "#/components/schemas/SolveRequest"
              - $ref: "#/components/schemas/Instance"
          examples:
            matrix:
              summary: A cost matrix
              value:
                instance:
                  facilities:
                    - { id: leeds, capacity: 90, fixedCost: 400 }
                    - { id: bristol, capacity: 70, fixedCost: 250 }
                  customers: [{ id: york, demand: 40 }, { id: bath, demand: 45 }]
                  costs: { type: matrix, per: unit, values: [[1, 8], [9, 1]] }
                settings: { timeLimitSeconds: 5 }
            distance:
              summary: Coordinates, a rate and a service radius
              value:
                instance:
                  facilities:
                    - { id: Lyon, capacity: 120, fixedCost: 900, lat: 45.75, lon: 4.85, status: open }
                    - { id: Lille, capacity: 80, fixedCost: 700, lat: 50.63, lon: 3.06 }
                  customers:
                    - { id: Paris, demand: 70, lat: 48.85, lon: 2.35 }
                    - { id: Nice, demand: 30, lat: 43.7, lon: 7.27 }
                    - { id: Ghent, demand: 25, lat: 51.05, lon: 3.72 }
                  costs: { type: distance, rate: 0.05, maxDistance: 500 }
            lanes:
              summary: A list of lanes, split demand and a penalty
              value:
                instance:
                  sourcing: multi
                  unservedPenalty: 20
                  facilities: [{ id: mill, capacity: 50, fixedCost: 100 }, { id: dock, capacity: 30, fixedCost: 80 }]
                  customers: [{ id: bakery, demand: 65 }, { id: school, demand: 20 }]
                  costs:
                    type: lanes
                    per: unit
                    lanes:
                      - { facility: mill, customer: bakery, cost: 2 }
                      - { facility: dock, customer: bakery, cost: 4 }
                      - { facility: dock, customer: school, cost: 1 }
            greenfield:
              summary: Customers alone, and the best two places among them
              value:
                instance:
                  greenfield: {}
                  maxOpen: 2
                  customers:
                    - { id: Denver, demand: 70, lat: 39.74, lon: -104.99 }
                    - { id: Boise, demand: 25, lat: 43.62, lon: -116.2 }
                    - { id: Dayton, demand: 15, lat: 39.76, lon: -84.19 }
                    - { id: Albany, demand: 30, lat: 42.65, lon: -73.76 }
                  distanceUnit: mi
                  detour: 1.2
                  costs: { type: distance, rate: 0.1 }
                settings: { distanceBands: [250, 500] }
            service:
              summary: Road distances and a service level
              value:
                instance:
                  facilities: [{ id: Lyon, fixedCost: 900 }, { id: Lille, fixedCost: 1500 }]
                  customers: [{ id: Paris, demand: 70 }, { id: Nice, demand: 30 }, { id: Geneva, demand: 50 }]
                  distances: { type: matrix, values: [[465, 470, 150], [220, 1160, 750]] }
                  costs: { type: distance, rate: 0.05 }
                  serviceLevels: [{ within: 300, share: 0.8 }]
            sizes:
              summary: Enlarge a site or build one of two, within a budget
              value:
                instance:
                  facilities:
                    - id: leeds
                      status: open
                      sizes:
                        [{ id: today, capacity: 50, fixedCost: 100 }, { id: enlarged, capacity: 90, fixedCost: 400 }]
                    - { id: bristol, capacity: 70, fixedCost: 250, minLoad: 30 }
                    - { id: swindon, capacity: 70, fixedCost: 200, minLoad: 30 }
                  customers: [{ id: york, demand: 40 }, { id: bath, demand: 45 }]
                  costs: { type: matrix, per: unit, values: [[1, 8], [9, 1], [8, 3]] }
                  groups: [{ id: south, facilities: [bristol, swindon], maxOpen: 1 }]
                  budget: 320
            plants:
              summary: Plants that supply the facilities
              value:
                instance:
                  plants:
                    - { id: hull, capacity: 60, fixedCost: 120, unitCost: 1 }
                    - { id: newport, fixedCost: 200, unitCost: 1.5 }
                  inboundCosts: { type: matrix, values: [[1, 4], [4, 0.5]] }
                  facilities: [{ id: leeds, fixedCost: 400 }, { id: bristol, fixedCost: 250 }]
                  customers: [{ id: york, demand: 40 }, { id: bath, demand: 45 }]
                  costs: { type: matrix, per: unit, values: [[1, 8], [9, 1]] }
            restart:
              summary: Start from today's facilities
              value:
                instance:
                  facilities: [{ id: leeds, fixedCost: 400 }, { id: bristol, fixedCost: 250 }]
                  customers: [{ id: york, demand: 40 }, { id: bath, demand: 45 }]
                  costs: { type: matrix, per: unit, values: [[1, 8], [9, 1]] }
                initialSolution: [leeds]
        multipart/form-data:
          schema: { $ref: "#/components/schemas/Upload" }
        text/plain:
          schema:
            { type: string, description: "Benchmark text, plain or gzipped, under any content type. Set `format`." }
          example: "2 2\n90 400\n70 250\n40 40 360\n45 360 45\n"

  responses:
    Unreadable:
      description: The body cannot be read.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Unauthorized:
      description: No valid API key.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    NotAcceptable:
      description: No form that `Accept` allows is on offer.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Stalled:
      description: The upload stalled.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    TooLarge:
      description: Past a limit of bytes, lanes or nesting, or too large for the server's memory.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    UnknownType:
      description: An unknown content type or encoding.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Invalid:
      description: The request is readable but invalid.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Failed:
      description: A worker failed before it had a plan.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Busy:
      description: The queue is full, other requests hold the memory, or the server is draining.
      headers:
        Retry-After:
          description: Seconds to wait.
          schema: { type: integer }
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }

  schemas:
    Id:
      description: Unique in its list. An integer is read as its decimal string.
      type: [string, integer]
      minLength: 1
      minimum: -9007199254740991
      maximum: 9007199254740991
    Metadata:
      description: The caller's own data, which the solver ignores.
    Name: { type: string, description: A label for maps. It need not be unique. }
    Sourcing:
      description: "`single` (the default): one facility serves a customer whole. `multi`: demand may be split."
      type: string
      enum: [single, multi]
    Per:
      description: A cost is for one `unit`, or for the whole demand of the `customer` (pro rata when split).
      type: string
      enum: [unit, customer]
    Latitude: { type: number, minimum: -90, maximum: 90 }
    Longitude: { type: number, minimum: -180, maximum: 180 }

    Facility:
      type: object
      additionalProperties: false
      properties:
        id: { $ref: "#/components/schemas/Id", description: The 1-based position where absent. }
        name: { $ref: "#/components/schemas/Name" }
        capacity: { type: number, minimum: 0, description: Unlimited where absent. }
        fixedCost: { type: number, minimum: 0, description: Paid if the facility is open. 0 where absent. }
        unitCost: { type: number, minimum: 0, description: Per unit that passes through. 0 where absent. }
        minLoad: { type: number, minimum: 0, description: The least that it carries if it is open. 0 where absent. }
        sizes:
          description: An open facility takes exactly one of these, whose fields override its own.
          type: array
          maxItems: 100
          items: { $ref: "#/components/schemas/Size" }
        status:
          description: "`open` stays open and is paid for, even unused. `candidate` where absent."
          type: string
          enum: [candidate, open, closed]
        lat: { $ref: "#/components/schemas/Latitude" }
        lon: { $ref: "#/components/schemas/Longitude" }
        x: { type: number }
        y: { type: number }
        metadata: { $ref: "#/components/schemas/Metadata" }
    Size:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        capacity: { type: number, minimum: 0 }
        fixedCost: { type: number, minimum: 0 }
        unitCost: { type: number, minimum: 0 }
        minLoad: { type: number, minimum: 0 }
    Customer:
      type: object
      additionalProperties: false
      required: [demand]
      properties:
        id: { $ref: "#/components/schemas/Id", description: The 1-based position where absent. }
        name: { $ref: "#/components/schemas/Name" }
        demand: { type: number, minimum: 0, description: A customer with none needs no service. }
        unservedPenalty: { type: number, minimum: 0, description: Overrides the instance's penalty. }
        lat: { $ref: "#/components/schemas/Latitude" }
        lon: { $ref: "#/components/schemas/Longitude" }
        x: { type: number }
        y: { type: number }
        metadata: { $ref: "#/components/schemas/Metadata" }

    Plant:
      description: A source of the goods. All that a facility ships comes from open plants, and may come from several.
      type: object
      additionalProperties: false
      properties:
        id:
          {
            $ref: "#/components/schemas/Id",
            description: The 1-based position where absent. A facility may have the same.,
          }
        name: { $ref: "#/components/schemas/Name" }
        capacity: { type: number, minimum: 0, description: Unlimited where absent. }
        fixedCost: { type: number, minimum: 0, description: Paid if the plant is open. 0 where absent. }
        unitCost: { type: number, minimum: 0, description: Per unit that it supplies. 0 where absent. }
        status: { $ref: "#/components/schemas/Facility/properties/status" }
        lat: { $ref: "#/components/schemas/Latitude" }
        lon: { $ref: "#/components/schemas/Longitude" }
        x: { type: number }
        y: { type: number }
        metadata: { $ref: "#/components/schemas/Metadata" }

    Greenfield:
      description: |
        One more candidate facility at each customer's place, with these fields and the id `at:` and the customer's id.
        It needs costs of type `distance`, from coordinates. The bound holds for these places.
      type: object
      additionalProperties: false
      properties:
        capacity: { $ref: "#/components/schemas/Facility/properties/capacity" }
        fixedCost: { $ref: "#/components/schemas/Facility/properties/fixedCost" }
        unitCost: { $ref: "#/components/schemas/Facility/properties/unitCost" }
        minLoad: { $ref: "#/components/schemas/Facility/properties/minLoad" }
        sizes: { $ref: "#/components/schemas/Facility/properties/sizes" }

    MatrixCosts:
      type: object
      additionalProperties: false
      required: [type, per, values]
      properties:
        type: { type: string, const: matrix }
        per: { $ref: "#/components/schemas/Per" }
        maxDistance: { $ref: "#/components/schemas/DistanceCosts/properties/maxDistance" }
        values:
          description: One row per facility, one column per customer; null where there is no lane.
          type: array
          items:
            type: array
            items: { type: [number, "null"], minimum: 0 }
    LaneCosts:
      type: object
      additionalProperties: false
      required: [type, per, lanes]
      properties:
        type: { type: string, const: lanes }
        per: { $ref: "#/components/schemas/Per" }
        maxDistance: { $ref: "#/components/schemas/DistanceCosts/properties/maxDistance" }
        lanes:
          description: A pair that is not listed has no lane. A pair listed twice is an error.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [facility, customer, cost]
            properties:
              facility: { $ref: "#/components/schemas/Id" }
              customer: { $ref: "#/components/schemas/Id" }
              cost: { type: number, minimum: 0 }
    DistanceCosts:
      description: By the instance's `distances`, or else along great circles (radius 6371.0088 km) or straight lines on `x` and `y`.
      type: object
      additionalProperties: false
      required: [type, rate]
      properties:
        type: { type: string, const: distance }
        rate: { type: number, minimum: 0, description: The cost per unit of distance. }
        per:
          $ref: "#/components/schemas/Per"
          description: "`unit` (the default): rate × distance × demand. `customer`: rate × distance, as for one trip."
        maxDistance: { type: number, minimum: 0, description: There is no lane beyond this distance. }
    Costs:
      type: object
      oneOf:
        - $ref: "#/components/schemas/MatrixCosts"
        - $ref: "#/components/schemas/LaneCosts"
        - $ref: "#/components/schemas/DistanceCosts"
      discriminator:
        propertyName: type
        mapping:
          matrix: "#/components/schemas/MatrixCosts"
          lanes: "#/components/schemas/LaneCosts"
          distance: "#/components/schemas/DistanceCosts"

    MatrixDistances:
      type: object
      additionalProperties: false
      required: [type, values]
      properties:
        type: { type: string, const: matrix }
        values: { $ref: "#/components/schemas/MatrixCosts/properties/values" }
    LaneDistances:
      type: object
      additionalProperties: false
      required: [type, lanes]
      properties:
        type: { type: string, const: lanes }
        lanes:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [facility, customer, distance]
            properties:
              facility: { $ref: "#/components/schemas/Id" }
              customer: { $ref: "#/components/schemas/Id" }
              distance: { type: number, minimum: 0 }
    Distances:
      description: Your own, such as road kilometres or minutes, in place of straight lines. A pair with none has no lane.
      type: object
      oneOf:
        - $ref: "#/components/schemas/MatrixDistances"
        - $ref: "#/components/schemas/LaneDistances"
      discriminator:
        propertyName: type
        mapping:
          matrix: "#/components/schemas/MatrixDistances"
          lanes: "#/components/schemas/LaneDistances"

    MatrixInboundCosts:
      type: object
      additionalProperties: false
      required: [type, values]
      properties:
        type: { type: string, const: matrix }
        values:
          description: One row per plant, one column per facility, with greenfield sites last; null where there is no lane.
          type: array
          items:
            type: array
            items: { type: [number, "null"], minimum: 0 }
    LaneInboundCosts:
      type: object
      additionalProperties: false
      required: [type, lanes]
      properties:
        type: { type: string, const: lanes }
        lanes:
          description: A pair that is not listed has no lane. A pair listed twice is an error.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [plant, facility, cost]
            properties:
              plant: { $ref: "#/components/schemas/Id" }
              facility: { $ref: "#/components/schemas/Id" }
              cost: { type: number, minimum: 0 }
    DistanceInboundCosts:
      description: From the coordinates of plants and facilities, in `distanceUnit` and times `detour`.
      type: object
      additionalProperties: false
      required: [type, rate]
      properties:
        type: { type: string, const: distance }
        rate: { type: number, minimum: 0, description: The cost per unit and unit of distance. }
        maxDistance: { type: number, minimum: 0, description: There is no inbound lane beyond this distance. }
    InboundCosts:
      description: The transport of one unit from a plant to a facility. Required with `plants`.
      type: object
      oneOf:
        - $ref: "#/components/schemas/MatrixInboundCosts"
        - $ref: "#/components/schemas/LaneInboundCosts"
        - $ref: "#/components/schemas/DistanceInboundCosts"
      discriminator:
        propertyName: type
        mapping:
          matrix: "#/components/schemas/MatrixInboundCosts"
          lanes: "#/components/schemas/LaneInboundCosts"
          distance: "#/components/schemas/DistanceInboundCosts"

    Group:
      description: Bounds on how many of some facilities are open. Groups may overlap.
      type: object
      additionalProperties: false
      required: [id, facilities]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        facilities: { type: array, items: { $ref: "#/components/schemas/Id" } }
        minOpen: { type: integer, minimum: 0 }
        maxOpen: { type: integer, minimum: 0 }
    ServiceLevel:
      description: At least `share` of all demand is served from no farther than `within`. Unserved demand does not count as served.
      type: object
      additionalProperties: false
      required: [within, share]
      properties:
        within: { type: number, minimum: 0 }
        share: { type: number, minimum: 0, maximum: 1 }

    Instance:
      type: object
      additionalProperties: false
      required: [customers, costs]
      properties:
        name: { type: string, description: Echoed in the response. }
        sourcing: { $ref: "#/components/schemas/Sourcing" }
        facilities:
          description: At least one, unless there is `greenfield`.
          type: array
          items: { $ref: "#/components/schemas/Facility" }
        greenfield: { $ref: "#/components/schemas/Greenfield" }
        customers:
          type: array
          minItems: 1
          items: { $ref: "#/components/schemas/Customer" }
        costs: { $ref: "#/components/schemas/Costs" }
        plants:
          description: "The tier before the facilities. `minOpen`, `maxOpen`, `groups` and `budget` do not count plants."
          type: array
          minItems: 1
          items: { $ref: "#/components/schemas/Plant" }
        inboundCosts: { $ref: "#/components/schemas/InboundCosts" }
        distances: { $ref: "#/components/schemas/Distances" }
        distanceUnit:
          description: For `lat` and `lon`; every distance in the request and the answer is in it. `km` by default.
          type: string
          enum: [km, mi]
        detour:
          description: Multiplies every straight-line distance, to stand for roads. 1 by default.
          type: number
          minimum: 0.000001
          maximum: 1000000
        groups: { type: array, items: { $ref: "#/components/schemas/Group" } }
        budget:
          { type: number, minimum: 0, description: The most that the fixed costs of the open facilities may add up to. }
        serviceLevels:
          description: They need coordinates on every place, or `distances`.
          type: array
          maxItems: 100
          items: { $ref: "#/components/schemas/ServiceLevel" }
        minOpen: { type: integer, minimum: 0, description: The fewest open facilities. An open one may be unused. }
        maxOpen: { type: integer, minimum: 0, description: The most open facilities. }
        unservedPenalty:
          description: The cost per unit left unserved. Where there is none, a customer must be served.
          type: number
          minimum: 0
        metadata: { $ref: "#/components/schemas/Metadata" }

    AnsweredInstance:
      description: An instance as the service writes it, always with `facilities`.
      allOf:
        - $ref: "#/components/schemas/Instance"
        - type: object
          required: [facilities]
          properties:
            facilities: { type: array, items: { $ref: "#/components/schemas/Facility" } }

    Settings:
      type: object
      additionalProperties: false
      properties:
        algorithm:
          description: "`auto` by default. `mip` hands the whole model to GLPK; the others search among subproblems."
          type: string
          enum: [auto, steepest-descent, next-descent, tabu-search, evolutionary, blind, mip]
        timeLimitSeconds:
          description: Counts from when a worker takes the request. 10 by default.
          type: number
          exclusiveMinimum: 0
        gapTolerance:
          description: Stop once the gap is this small. 0.0001 by default; 0 runs until optimality is proven.
          type: number
          minimum: 0
        maxIterations: { type: integer, minimum: 0, description: Stop after this many iterations of the main loop. }
        seed: { type: integer, minimum: 0, maximum: 9007199254740991, description: 1 by default. }
        threads:
          description: For `auto`; at most the server's workers. 1 by default.
          type: integer
          minimum: 1
        alpha:
          description: The share of candidate facilities barred from a subproblem. By default from the instance.
          type: number
          minimum: 0
          exclusiveMaximum: 1
        neighbours: { type: integer, minimum: 1, description: Subproblems drawn in each iteration. }
        tabuListSize: { type: integer, minimum: 0, description: Iterations for which a released facility is tabu. }
        diversifyAfter:
          description: Iterations with no new best before a restart. With `evolutionary`, so many for each member.
          type: integer
          minimum: 1
        populationSize:
          { type: integer, minimum: 2, maximum: 1000, description: Subproblems that `evolutionary` keeps as parents. }
        subproblemSolver:
          description: "`hybrid` by default: the solver that `auto` runs. `glpk` hands each subproblem whole to GLPK."
          type: string
          enum: [hybrid, glpk]
        subproblemTimeLimitSeconds: { type: number, exclusiveMinimum: 0, description: The budget of one subproblem. }
        referenceObjective:
          { type: number, description: A known optimum. Adds `referenceGap` and does not steer the search. }
        distanceBands:
          description: Distances for `solution.service.within`, beside those of `serviceLevels`.
          type: array
          maxItems: 100
          items: { type: number, minimum: 0 }
        streamPlans: { type: boolean, description: The stream also carries `plan` lines. False by default. }

    OpenFacilities:
      description: The open facilities, as a response lists them or by id alone.
      type: array
      items:
        anyOf:
          - type: object
            additionalProperties: false
            required: [id]
            properties:
              id: { $ref: "#/components/schemas/Id" }
              size: { $ref: "#/components/schemas/Id", description: "Where absent, the cheapest that the load fits." }
              load: { type: number }
              utilization: { type: [number, "null"] }
              lat: { $ref: "#/components/schemas/Latitude" }
              lon: { $ref: "#/components/schemas/Longitude" }
              x: { type: number }
              y: { type: number }
          - $ref: "#/components/schemas/Id"
    GivenSolution:
      description: A `solution` from an earlier response, or only its `facilities`. A whole response is taken for its `solution`. Loads and costs are recomputed.
      anyOf:
        - type: object
          additionalProperties: false
          properties:
            facilities: { $ref: "#/components/schemas/OpenFacilities" }
            assignments:
              type: array
              items:
                type: object
                additionalProperties: false
                required: [customer, facility]
                properties:
                  customer: { $ref: "#/components/schemas/Id" }
                  facility: { $ref: "#/components/schemas/Id" }
                  amount: { type: number, minimum: 0, description: The whole demand where absent. }
                  cost: { type: number }
                  distance: { type: number }
            plants:
              description: The open plants. Where absent, those that `inbound` uses, or else the cheapest choice.
              type: array
              items:
                anyOf:
                  - type: object
                    additionalProperties: false
                    required: [id]
                    properties:
                      id: { $ref: "#/components/schemas/Id" }
                      load: { type: number }
                      utilization: { type: [number, "null"] }
                  - $ref: "#/components/schemas/Id"
            inbound:
              description: Worked out at least cost where absent, and where there are no `assignments`.
              type: array
              items:
                type: object
                additionalProperties: false
                required: [plant, facility]
                properties:
                  plant: { $ref: "#/components/schemas/Id" }
                  facility: { $ref: "#/components/schemas/Id" }
                  amount: { type: number, minimum: 0, description: All that the facility ships where absent. }
                  cost: { type: number }
            unserved: { type: array, items: {} }
            cost: { type: object, additionalProperties: true }
            service: { type: object, additionalProperties: true }
        - $ref: "#/components/schemas/OpenFacilities"

    SolveRequest:
      type: object
      additionalProperties: false
      required: [instance]
      properties:
        instance: { $ref: "#/components/schemas/Instance" }
        settings: { $ref: "#/components/schemas/Settings" }
        initialSolution: { $ref: "#/components/schemas/GivenSolution" }
    EvaluateRequest:
      type: object
      additionalProperties: false
      required: [instance, solution]
      properties:
        instance: { $ref: "#/components/schemas/Instance" }
        solution: { $ref: "#/components/schemas/GivenSolution" }
        settings: { $ref: "#/components/schemas/Settings" }
    Counts:
      description: A scenario for each exact number of open facilities, named by it. It replaces `minOpen` and `maxOpen`.
      type: object
      additionalProperties: false
      required: [from, to]
      properties:
        from: { type: integer, minimum: 0, maximum: 9007199254740991 }
        to: { type: integer, minimum: 0, maximum: 9007199254740991 }
    Scenario:
      description: The instance with some changes. A field that the instance has too replaces the instance's.
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: { type: string, minLength: 1, description: "Unique among the results, so not `base` or one of `counts`." }
        open:
          description: Facilities that must be open, whatever their `status`.
          type: array
          items: { $ref: "#/components/schemas/Id" }
        closed:
          description: Facilities that must be closed, whatever their `status`.
          type: array
          items: { $ref: "#/components/schemas/Id" }
        demandFactor:
          description: Multiplies every demand. Costs per unit and penalties follow it; a cost per customer stays.
          type: number
          minimum: 0.000001
          maximum: 1000000
        transportFactor:
          description: Multiplies the cost of every lane, inbound lanes included.
          type: number
          minimum: 0
          maximum: 1000000
        fixedCostFactor:
          description: Multiplies the fixed costs of facilities, sizes and plants, and not the `budget`.
          type: number
          minimum: 0
          maximum: 1000000
        sourcing: { $ref: "#/components/schemas/Sourcing" }
        minOpen: { $ref: "#/components/schemas/Instance/properties/minOpen" }
        maxOpen: { $ref: "#/components/schemas/Instance/properties/maxOpen" }
        maxDistance: { $ref: "#/components/schemas/DistanceCosts/properties/maxDistance" }
        budget: { $ref: "#/components/schemas/Instance/properties/budget" }
        serviceLevels: { $ref: "#/components/schemas/Instance/properties/serviceLevels" }
        unservedPenalty: { $ref: "#/components/schemas/Instance/properties/unservedPenalty" }
    Scenarios: { type: array, items: { $ref: "#/components/schemas/Scenario" } }
    CompareRequest:
      type: object
      additionalProperties: false
      required: [instance]
      properties:
        instance: { $ref: "#/components/schemas/Instance" }
        settings: { $ref: "#/components/schemas/Settings" }
        baseline: { $ref: "#/components/schemas/GivenSolution", description: "Today's network." }
        counts: { $ref: "#/components/schemas/Counts" }
        scenarios: { $ref: "#/components/schemas/Scenarios" }
    GenerateRequest:
      type: object
      additionalProperties: false
      required: [facilities, customers]
      properties:
        kind: { type: string, enum: [uniform, clustered], description: "`uniform` by default." }
        facilities: { type: integer, minimum: 1 }
        customers: { type: integer, minimum: 1 }
        capacityRatio:
          description: Total capacity over total demand. 5 by default.
          type: number
          exclusiveMinimum: 0
          maximum: 1000000
        seed: { type: integer, minimum: 0, maximum: 9007199254740991, description: 1 by default. }
        demand:
          description: "`uniform` (the default): whole numbers from 5 to 35. `heavy-tailed`: fractional, with a Pareto tail."
          type: string
          enum: [uniform, heavy-tailed]
        sourcing: { $ref: "#/components/schemas/Sourcing" }
    Columns:
      description: |
        For tables, one parameter each. `PART.FIELD=HEADER` says which column holds a field: by its header, by its
        number as in `#3`, or `none`. `PART.sheet=NAME` says which sheet of a workbook holds the part.
      type: object
      additionalProperties: false
      properties:
        facilities.sheet: { type: string }
        facilities.id: { type: string }
        facilities.name: { type: string }
        facilities.capacity: { type: string }
        facilities.fixedCost: { type: string }
        facilities.unitCost: { type: string }
        facilities.minLoad: { type: string }
        facilities.size: { type: string }
        facilities.group: { type: string }
        facilities.status: { type: string }
        facilities.lat: { type: string }
        facilities.lon: { type: string }
        facilities.x: { type: string }
        facilities.y: { type: string }
        customers.sheet: { type: string }
        customers.id: { type: string }
        customers.name: { type: string }
        customers.demand: { type: string }
        customers.unservedPenalty: { type: string }
        customers.lat: { type: string }
        customers.lon: { type: string }
        customers.x: { type: string }
        customers.y: { type: string }
        costs.sheet: { type: string }
        costs.facility: { type: string }
        costs.customer: { type: string }
        costs.cost: { type: string }
        distances.sheet: { type: string }
        distances.facility: { type: string }
        distances.customer: { type: string }
        distances.distance: { type: string }
        plants.sheet: { type: string }
        plants.id: { type: string }
        plants.name: { type: string }
        plants.capacity: { type: string }
        plants.fixedCost: { type: string }
        plants.unitCost: { type: string }
        plants.status: { type: string }
        plants.lat: { type: string }
        plants.lon: { type: string }
        plants.x: { type: string }
        plants.y: { type: string }
        inboundCosts.sheet: { type: string }
        inboundCosts.plant: { type: string }
        inboundCosts.facility: { type: string }
        inboundCosts.cost: { type: string }
        groups.sheet: { type: string }
        groups.id: { type: string }
        groups.minOpen: { type: string }
        groups.maxOpen: { type: string }
        groups.facilities: { type: string }
        solution.sheet: { type: string }
        solution.facility: { type: string }
        solution.customer: { type: string }
        solution.amount: { type: string }
        solution.share: { type: string }
        solution.status: { type: string }
        solution.size: { type: string }
        initialSolution.sheet: { type: string }
        initialSolution.facility: { type: string }
        initialSolution.customer: { type: string }
        initialSolution.amount: { type: string }
        initialSolution.share: { type: string }
        initialSolution.status: { type: string }
        initialSolution.size: { type: string }
        baseline.sheet: { type: string }
        baseline.facility: { type: string }
        baseline.customer: { type: string }
        baseline.amount: { type: string }
        baseline.share: { type: string }
        baseline.status: { type: string }
        baseline.size: { type: string }
    Upload:
      description: Either tables, as CSV or xlsx, or else `instance`. With `costs`, `distances` or `greenfield`, `facilities` may be left out; with either of those tables, so may `customers`.
      type: object
      properties:
        facilities:
          { type: string, format: binary, description: "A table with a row per facility, or per size of one." }
        customers: { type: string, format: binary, description: A table with a row per customer. }
        costs:
          { type: string, format: binary, description: "A list of lanes, or a matrix labelled with ids. Set `per`." }
        distances: { type: string, format: binary, description: "Your own distances, as a list of lanes or a matrix." }
        plants:
          {
            type: string,
            format: binary,
            description: "A table with a row per plant. Send `inboundCosts` too, or set `inboundRate`.",
          }
        inboundCosts:
          {
            type: string,
            format: binary,
            description: "The cost per unit from plants to facilities, as a list of lanes or a matrix.",
          }
        groups:
          {
            type: string,
            format: binary,
            description: "A table of `id`, `minOpen` and `maxOpen` for the facilities' `group` column.",
          }
        instance: { type: string, format: binary, description: A JSON request or benchmark text. }
        initialSolution: { type: string, format: binary, description: "For /v1/solve: a plan, as JSON or a table." }
        solution: { type: string, format: binary, description: "For /v1/evaluate: a plan, as JSON or a table." }
        baseline: { type: string, format: binary, description: "For /v1/compare: today's plan, as JSON or a table." }
        scenarios: { type: string, format: binary, description: "For /v1/compare: a JSON list of scenarios." }

    Solution:
      type: object
      additionalProperties: false
      required: [cost, facilities, assignments, unserved]
      properties:
        cost:
          type: object
          additionalProperties: false
          required: [fixed, transport, handling, unserved]
          properties:
            fixed: { type: number }
            transport: { type: number }
            handling: { type: number, description: From `unitCost`. }
            unserved: { type: number }
            plants: { type: number, description: "With plants, their fixed and unit costs." }
            inbound: { type: number, description: "With plants, the transport from them." }
        facilities:
          description: The open facilities. A greenfield site has its coordinates.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, load, utilization]
            properties:
              id: { type: string }
              size: { type: string, description: Where the facility has sizes. }
              load: { type: number }
              utilization: { type: [number, "null"], description: Load over capacity; null where that is unlimited. }
              lat: { $ref: "#/components/schemas/Latitude" }
              lon: { $ref: "#/components/schemas/Longitude" }
              x: { type: number }
              y: { type: number }
        assignments:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [customer, facility, amount, cost]
            properties:
              customer: { type: string }
              facility: { type: string }
              amount: { type: number, description: In units of demand. }
              cost: { type: number, description: The transport cost of this amount. }
              distance: { type: number, description: "From `distances`, or where both ends have coordinates." }
        unserved:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [customer, amount]
            properties:
              customer: { type: string }
              amount: { type: number }
        plants:
          description: With plants, the open ones.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, load, utilization]
            properties:
              id: { type: string }
              load: { type: number }
              utilization: { type: [number, "null"], description: Load over capacity; null where that is unlimited. }
        inbound:
          description: With plants, what each sends to each facility.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [plant, facility, amount, cost]
            properties:
              plant: { type: string }
              facility: { type: string }
              amount: { type: number, description: In units of demand. }
              cost: { type: number, description: The transport cost of this amount. }
        service:
          description: Where distances are known. The mean is over the served demand, and a share is of all demand.
          type: object
          additionalProperties: false
          required: [meanDistance, maxDistance, within]
          properties:
            meanDistance: { type: number }
            maxDistance: { type: number }
            within:
              description: At the distances of `serviceLevels` and `distanceBands`, or else at a few round ones.
              type: array
              items:
                type: object
                additionalProperties: false
                required: [distance, share]
                properties:
                  distance: { type: number }
                  share: { type: number }
    Reason:
      type: object
      additionalProperties: false
      required: [code, message]
      properties:
        code: { type: string }
        message: { type: string }
        customers: { type: array, items: { type: string } }
        facilities: { type: array, items: { type: string } }
        plants: { type: array, items: { type: string } }
    Warning:
      type: object
      additionalProperties: false
      required: [code, message]
      properties:
        code: { type: string }
        message: { type: string }
    TraceEntry:
      type: object
      required: [seconds, iteration, event, objective, lowerBound]
      properties:
        seconds: { type: number }
        iteration: { type: integer }
        event: { type: string, enum: [incumbent, bound, move, restart, end] }
        objective: { type: [number, "null"], description: The best so far. }
        lowerBound: { type: [number, "null"], description: The best so far. }
        current:
          { type: [number, "null"], description: "In the paper's algorithms, the objective where the search stands." }
    Stats:
      type: object
      additionalProperties: false
      required:
        [
          seconds,
          secondsToBest,
          queueSeconds,
          iterations,
          subproblems,
          subproblemsProven,
          repairs,
          restarts,
          glpkCalls,
          glpkTimeouts,
        ]
      properties:
        seconds: { type: number }
        secondsToBest: { type: [number, "null"] }
        queueSeconds: { type: number }
        iterations: { type: integer }
        subproblems: { type: integer }
        subproblemsProven: { type: integer }
        repairs: { type: integer }
        restarts: { type: integer }
        glpkCalls: { type: integer }
        glpkTimeouts: { type: integer }
        glpkImprovements:
          { type: integer, description: The incumbents that came from GLPK. Absent from older responses. }
        glpkSeconds:
          type: number
          description: >-
            The time spent in building GLPK's models, solving them and making plans of the answers. Absent from older
            responses.
    SolveResponse:
      type: object
      required: [status, stopReason, objective, lowerBound, gap, solution, trace, stats, settings, reasons, warnings]
      properties:
        name: { type: string }
        status:
          description: "`optimal`: the gap is at most 0.0001. `infeasible`: proven. `unknown`: neither a plan nor a proof."
          type: string
          enum: [optimal, feasible, infeasible, unknown]
        stopReason:
          description: "`failure`: a worker died, and the best plan so far is returned."
          type: string
          enum: [gap, time, iterations, infeasible, shutdown, failure]
        objective: { type: [number, "null"], description: Recomputed from the instance and the plan. }
        lowerBound: { type: [number, "null"], description: Valid for the whole instance. }
        gap: { type: [number, "null"], description: (objective − lowerBound) / objective; 0 when the objective is 0. }
        referenceGap:
          description: (objective − referenceObjective) / referenceObjective, where a reference was given.
          type: [number, "null"]
        solution:
          anyOf: [{ $ref: "#/components/schemas/Solution" }, { type: "null" }]
        trace:
          type: array
          maxItems: 2000
          items: { $ref: "#/components/schemas/TraceEntry" }
        stats: { $ref: "#/components/schemas/Stats" }
        settings: { $ref: "#/components/schemas/Settings", description: "As resolved, defaults included." }
        reasons:
          description: Empty unless the instance is infeasible.
          type: array
          items: { $ref: "#/components/schemas/Reason" }
        warnings: { type: array, items: { $ref: "#/components/schemas/Warning" } }
    EvaluateResponse:
      type: object
      additionalProperties: false
      required: [feasible, objective, solution, violations, warnings]
      properties:
        feasible: { type: boolean }
        objective: { type: [number, "null"], description: Null where no assignment to the given facilities was found. }
        solution:
          anyOf: [{ $ref: "#/components/schemas/Solution" }, { type: "null" }]
        violations: { type: array, items: { $ref: "#/components/schemas/Reason" } }
        warnings: { type: array, items: { $ref: "#/components/schemas/Warning" } }
    Change:
      description: A result less the plan that it is set against, so that a saving is negative.
      type: object
      additionalProperties: false
      required: [against, objective, least, most, opened, closed]
      properties:
        against:
          description: The baseline if there is one and its full cost is known, and otherwise the result `base`.
          type: string
          enum: [baseline, base]
        objective: { type: number, description: The difference between the two plans. }
        least: { type: number, description: The difference between the two optima is no less than this. }
        most: { type: number, description: The difference between the two optima is no more than this. }
        opened: { type: array, items: { type: string }, description: Facilities that are open only in this result. }
        closed: { type: array, items: { type: string }, description: Facilities that are open only in the other. }
    ScenarioResult:
      type: object
      required: [name, status, objective, lowerBound, gap, solution, reasons]
      properties:
        name: { type: string }
        status: { $ref: "#/components/schemas/SolveResponse/properties/status" }
        objective: { $ref: "#/components/schemas/SolveResponse/properties/objective" }
        lowerBound: { $ref: "#/components/schemas/SolveResponse/properties/lowerBound" }
        gap: { $ref: "#/components/schemas/SolveResponse/properties/gap" }
        solution:
          anyOf: [{ $ref: "#/components/schemas/Solution" }, { type: "null" }]
        reasons: { $ref: "#/components/schemas/SolveResponse/properties/reasons" }
        change:
          $ref: "#/components/schemas/Change"
          description: Absent where this result has no plan, or there is none to set it against.
    CompareResponse:
      type: object
      required: [results, facilities, stopReason, seconds, warnings]
      properties:
        name: { type: string }
        baseline: { $ref: "#/components/schemas/EvaluateResponse" }
        results:
          description: The instance as given, named `base`, then the counts, then the scenarios.
          type: array
          items: { $ref: "#/components/schemas/ScenarioResult" }
        facilities:
          description: Every facility that was listed, and each greenfield site that some result opens.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, openIn]
            properties:
              id: { type: string }
              openIn: { type: integer, description: In how many results it is open. }
        stopReason:
          description: "`gap`: every result is within `gapTolerance`, or is infeasible."
          type: string
          enum: [gap, time, iterations, shutdown, failure]
        seconds: { type: number }
        warnings: { type: array, items: { $ref: "#/components/schemas/Warning" } }
    PreviewUpload:
      description: Any of the tables that the other routes take, as CSV or xlsx.
      type: object
      properties:
        facilities: { type: string, format: binary }
        customers: { type: string, format: binary }
        costs: { type: string, format: binary }
        distances: { type: string, format: binary }
        plants: { type: string, format: binary }
        inboundCosts: { type: string, format: binary }
        groups: { type: string, format: binary }
        initialSolution: { type: string, format: binary }
        solution: { type: string, format: binary }
        baseline: { type: string, format: binary }
        file:
          description: Files whose part is to be guessed.
          type: array
          items: { type: string, format: binary }
    TablePreview:
      type: object
      required: [part, file, rowCount, columns, rows, fields]
      properties:
        part: { type: string }
        file: { type: string }
        sheet: { type: string, description: Of a workbook. }
        headerRow: { type: integer, description: Absent where no row is a header. }
        rowCount: { type: integer, description: The rows under the header. }
        columns:
          description: The first 100 that are not empty, and any later one that gives a field.
          type: array
          items:
            type: object
            required: [number, header, fields]
            properties:
              number: { type: integer, description: "From 1, as in `PART.FIELD=#3`." }
              header: { type: string }
              fields: { type: array, items: { type: string }, description: What the column is taken for. }
        rows:
          description: The first five, with a cell for each of `columns`. Long text is cut short.
          type: array
          items: { type: array, items: { type: string } }
        fields: { type: array, items: { type: string }, description: Those that `PART.FIELD` can give to a column. }
        matrixRows: { type: string, enum: [facility, customer, plant], description: "For a matrix, what its rows are." }
        error: { type: string, description: "Why the table could not be opened, or its columns not all settled." }
    PreviewResponse:
      type: object
      required: [tables, guesses]
      properties:
        tables: { type: array, items: { $ref: "#/components/schemas/TablePreview" } }
        guesses:
          description: One for each `file`, or for each of its sheets.
          type: array
          items:
            type: object
            required: [file]
            properties:
              file: { type: string }
              sheet: { type: string }
              part:
                description: By its headers and name. A plan is `baseline`. Absent where nothing tells, and for a hidden sheet.
                type: string
              error: { type: string, description: Why the file could not be opened. }
    ConvertResponse:
      type: object
      additionalProperties: false
      required: [instance, warnings]
      properties:
        instance: { $ref: "#/components/schemas/AnsweredInstance" }
        settings: { $ref: "#/components/schemas/Settings", description: Those that the input gave. }
        initialSolution: { $ref: "#/components/schemas/GivenSolution" }
        baseline: { $ref: "#/components/schemas/GivenSolution" }
        counts: { $ref: "#/components/schemas/Counts" }
        scenarios: { $ref: "#/components/schemas/Scenarios" }
        warnings: { type: array, items: { $ref: "#/components/schemas/Warning" } }

    StreamLine:
      description: One line of the stream. The last is a `result` or an `error`.
      oneOf:
        - allOf:
            - { type: object, required: [type], properties: { type: { type: string, const: progress } } }
            - $ref: "#/components/schemas/TraceEntry"
        - type: object
          description: Sent after 5 s of silence.
          required: [type]
          properties:
            type: { type: string, const: heartbeat }
        - type: object
          description: The best plan so far, sent at a bounded rate where `streamPlans` is set.
          required: [type, seconds, objective, lowerBound, solution, stats, settings, warnings]
          properties:
            type: { type: string, const: plan }
            seconds: { type: number }
            objective: { type: number }
            lowerBound: { type: [number, "null"] }
            solution: { $ref: "#/components/schemas/Solution" }
            stats: { $ref: "#/components/schemas/Stats" }
            settings: { $ref: "#/components/schemas/Settings" }
            warnings: { type: array, items: { $ref: "#/components/schemas/Warning" } }
        - allOf:
            - { type: object, required: [type], properties: { type: { type: string, const: result } } }
            - $ref: "#/components/schemas/SolveResponse"
        - allOf:
            - { type: object, required: [type], properties: { type: { type: string, const: error } } }
            - $ref: "#/components/schemas/Problem"
    CompareStreamLine:
      description: One line of a comparison's stream. The last is a `result` or an `error`.
      oneOf:
        - type: object
          description: Where a result stands, sent at a bounded rate while it improves.
          required: [type, name, seconds, objective, lowerBound]
          properties:
            type: { type: string, const: progress }
            name: { type: string }
            seconds: { type: number }
            objective: { type: [number, "null"] }
            lowerBound: { type: [number, "null"] }
        - type: object
          description: Sent after 5 s of silence.
          required: [type]
          properties:
            type: { type: string, const: heartbeat }
        - description: The first line where `streamPlans` is set. It is the answer before any search, with the baseline and the warnings.
          allOf:
            - { type: object, required: [type], properties: { type: { type: string, const: start } } }
            - $ref: "#/components/schemas/CompareResponse"
        - description: A result that is not settled yet, sent at a bounded rate where `streamPlans` is set.
          allOf:
            - { type: object, required: [type], properties: { type: { type: string, const: plan } } }
            - $ref: "#/components/schemas/ScenarioResult"
        - description: Once for each result, when it is settled or the search ends. The last line may improve on it.
          allOf:
            - { type: object, required: [type], properties: { type: { type: string, const: scenario } } }
            - $ref: "#/components/schemas/ScenarioResult"
        - allOf:
            - { type: object, required: [type], properties: { type: { type: string, const: result } } }
            - $ref: "#/components/schemas/CompareResponse"
        - allOf:
            - { type: object, required: [type], properties: { type: { type: string, const: error } } }
            - $ref: "#/components/schemas/Problem"
    Workbook:
      description: An xlsx workbook with the summary, sites, assignments and warnings, and a row for each scenario.
      type: string
      format: binary
    FeatureCollection:
      description: GeoJSON. The `kind` property of a feature is `facility`, `customer` or `flow`, and with plants also `plant` or `inbound`.
      type: object
      required: [type, features]
      properties:
        type: { type: string, const: FeatureCollection }
        features:
          type: array
          items:
            type: object
            required: [type, geometry, properties]
            properties:
              type: { type: string, const: Feature }
              geometry: { type: [object, "null"], additionalProperties: true }
              properties: { type: object, additionalProperties: true }

    Fault:
      type: object
      additionalProperties: false
      required: [pointer, detail]
      properties:
        pointer:
          description: A JSON pointer into the body, `?name` for a query parameter, or the file, row and column in words.
          type: string
        detail: { type: string }
        file: { type: string }
        row: { type: integer, description: "1-based, as a spreadsheet or an editor shows it." }
        column: { type: [string, integer], description: "A table's header, or a 1-based position in a line of text." }
    Problem:
      description: RFC 9457.
      type: object
      required: [title, status, detail, errors]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
        errors:
          type: array
          maxItems: 20
          items: { $ref: "#/components/schemas/Fault" }
