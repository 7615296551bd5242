package sctrellis.decoder;

import sctrellis.channel.Observation;

/** Joint equalization and decoding of one code word. An instance serves one thread. */
public interface Decoder {
  int MAX_LIST = 64;

  /** Decodes with all the effort that the decoder was built for. */
  void decode(Observation observed, Decision decision);

  /** Makes only the cheapest attempt, for a caller who may have better samples to offer next. */
  void decodeQuickly(Observation observed, Decision decision);
}
