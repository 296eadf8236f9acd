"""What a waybill says, whether it is printed, sent as a text or loaded on a phone."""
