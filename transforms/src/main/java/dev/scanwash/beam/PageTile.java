package dev.scanwash.beam;

import dev.scanwash.read.PageInfo;
import dev.scanwash.tile.Tile;

/** A tile, and the page that it belongs to. */
record PageTile(PageInfo page, Tile tile) {}
