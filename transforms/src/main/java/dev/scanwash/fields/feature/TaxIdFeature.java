package dev.scanwash.fields.feature;

/** What speaks for a tax number as the seller's. */
public enum TaxIdFeature implements Feature {
  OF_THE_RECEIPTS_COUNTRY,
  THE_FIRST,
  THE_ONLY,
  IN_THE_FOOTER,
  IN_THE_BUYERS_BLOCK,
  IN_AN_ADDRESSEES_BLOCK,
  CALLED_THE_BUYERS,
  BLOCK_HAS_AN_IMPRINT,
  BLOCK_HAS_CONTACTS,
  IN_THE_SELLERS_BLOCK,
  ON_A_TILL_ROLL
}
