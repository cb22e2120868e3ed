/** The currencies of ISO 4217, with a few that were withdrawn lately. Funds and metals are left out. */
export const CURRENCIES: readonly string[] = `
  AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF
  CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD
  HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL
  LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR
  PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND
  TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VED VES VND VUV WST XAF XCD XCG XDR XOF XPF YER ZAR ZMW ZWG ZWL`
  .trim()
  .split(/\s+/);

export function isCurrency(code: unknown): code is string {
  return typeof code === "string" && CURRENCIES.includes(code);
}

/** What a currency may be, as the end of a sentence. */
export const ALLOWED_CURRENCY = "an ISO 4217 code in capitals, such as EUR, HUF or USD";

/** "Hungarian Forint" for HUF. */
export function currencyName(code: string): string {
  return new Intl.DisplayNames("en-GB", { type: "currency" }).of(code) ?? code;
}
