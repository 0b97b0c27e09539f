-- Times are milliseconds since 1970, amounts are thousandths, and a body is JSON. A tenant is a
-- hash, or '' for none. An id or a name is shortened if it is too long for an index.

-- One row. Each writer updates it first, so writers take turns and changes commit in order.
create table catalog (
  format integer not null,
  id text not null,
  -- Whether the results that its folder had before it have all been taken in.
  imported integer not null,
  -- The time of the latest upload or forgetting. No two of those share one.
  clock bigint not null,
  -- The number of edits to outcomes, and that number when the tables were last written.
  edits bigint not null,
  tabled bigint not null
);

-- A scan is entered before its files are written, so that none of them is ever unknown.
create table scans (
  seq ${serial},
  id ${key} not null,
  sha256 text not null,
  tenant text not null,
  -- Of two scans of one receipt, the one with the lower rank is the first.
  rank bigint not null,
  entered bigint not null,
  body text not null,
  unique (id, sha256)
);

create table sale_keys (
  hash bigint not null,
  rank bigint not null,
  scan bigint not null references scans on delete cascade,
  primary key (hash, rank, scan)
) ${clustered};
create index sale_keys_of_scan on sale_keys (scan);

create table outcomes (
  seq ${serial},
  -- A result's stem, or a reject's id.
  name ${key} not null,
  rejected integer not null,
  id ${key} not null,
  sha256 text not null,
  tenant text not null,
  -- 'passed', 'review' or 'rejected'.
  state text not null,
  corrected integer not null,
  model text not null,
  arrival bigint not null,
  -- The number of the edit that gave it its stem, or 0 if it has been changed since.
  filed bigint not null,
  -- Of its first receipt, to sort by.
  day ${key} not null,
  total bigint not null,
  merchant ${key} not null,
  -- How the names of its files start.
  stem text not null,
  -- The hashes that it is found by, each between spaces.
  terms text not null,
  -- A reject, or a result without words that lists its corrections.
  body text not null,
  -- That result with its corrections and its shop's name applied, if they change it.
  shown text,
  unique (name, rejected)
);
create index outcomes_of_scan on outcomes (id, sha256);
create index outcomes_by_state on outcomes (state, name);
create index outcomes_by_tenant on outcomes (tenant, name) where tenant <> '';
create index outcomes_by_tenant_and_state on outcomes (tenant, state, name) where tenant <> '';
create index outcomes_by_arrival on outcomes (arrival, name);
create index outcomes_by_day on outcomes (day, name);
create index outcomes_by_total on outcomes (total, name);
create index outcomes_by_merchant on outcomes (merchant, name);
create index corrected_outcomes on outcomes (tenant) where corrected = 1;
create index replaced_outcomes on outcomes (filed) where name <> id;

-- Each receipt of a result, as it now stands.
create table receipts (
  outcome bigint not null references outcomes on delete cascade,
  number integer not null,
  day ${key},
  total bigint,
  merchant_terms text not null,
  duplicate_of ${key},
  primary key (outcome, number)
) ${clustered};
create index receipts_by_day on receipts (day);
create index receipts_by_total on receipts (total);
create index duplicates on receipts (duplicate_of) where duplicate_of is not null;

-- Kept as outcomes come and go, because counting takes longer the more there are.
create table tenants (
  tenant text primary key,
  scans bigint not null default 0,
  to_review bigint not null default 0,
  rejected bigint not null default 0,
  changes bigint not null default 0
);

create table metadata_names (
  tenant text not null,
  name ${key} not null,
  uses bigint not null,
  since bigint not null,
  primary key (tenant, name)
);

create table shops (
  seq ${serial},
  id ${key} not null,
  sha256 text not null,
  tenant text not null,
  -- When a person gave the name. The latest counts.
  given bigint not null,
  body text not null
);
create index shops_of_scan on shops (id, sha256);

create table shop_terms (
  term text not null,
  shop bigint not null references shops on delete cascade,
  primary key (term, shop)
) ${clustered};
create index shop_terms_of_shop on shop_terms (shop);

-- A tenant's changes have numbers of their own, so that its cursor says nothing of other tenants.
create table changes (
  seq ${serial},
  tenant text not null,
  tenant_seq bigint not null,
  id ${key} not null,
  name text not null,
  change text not null,
  at bigint not null,
  unique (tenant, tenant_seq)
);
create index changes_of_id on changes (id);
create index forgettings on changes (at) where change = 'forgotten';

-- The hash of an id, or of so many characters at the start of ids. A tenant of '*' means any.
create table forgotten (
  hash text not null,
  length integer not null,
  tenant text not null,
  at bigint not null,
  primary key (hash, length, tenant)
);
create index forgotten_prefixes on forgotten (length) where length > 0;
create index forgotten_by_time on forgotten (at);

create table uploads (
  name text primary key,
  id ${key} not null,
  tenant text not null,
  delivery text not null,
  -- Null while its bytes are still arriving.
  accepted bigint,
  -- Until then some server is working on it, or it waits for a stream.
  due bigint not null,
  sendings integer not null,
  body text not null
);
create index uploads_of_id on uploads (id);
create index uploads_by_age on uploads (accepted);

-- What is still to be published, copied or erased.
create table outbox (
  seq ${serial},
  kind text not null,
  id ${key} not null,
  target text not null,
  body text not null,
  unique (id, kind, target)
);
create index outbox_by_kind on outbox (kind, seq);

${wordIndex}

insert into catalog values (1, '${id}', 0, 0, 0, -1);
